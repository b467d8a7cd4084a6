using Phonoplan.Formats.Text;

namespace Phonoplan.Plans.Ports;

/// <summary>Phonoplan itself.</summary>
internal sealed class OwnSide : PortSide
{
    public override string Answer(PortQuestion question, string folder)
    {
        string path = Path.Combine(Directory.CreateDirectory(folder).FullName, question.Step.File);
        AtomicFile.Write(path, question.Step.OwnAnswer(question.Own));
        return path;
    }
}
