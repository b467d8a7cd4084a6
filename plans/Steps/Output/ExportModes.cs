using Phonoplan.Formats.Vibrations;
using Phonoplan.Vibrations;

namespace Phonoplan.Plans.Steps;

/// <summary>Stages the modes for a viewer.</summary>
internal sealed class ExportModes() : Step("export-modes", [typeof(NormalModes)], [])
{
    protected override void Run(StepContext run)
    {
        var modes = run.Get<NormalModes>();
        string format = run.Settings.Required(VibOptions.Format);
        Action<Stream, NormalModes> write = format switch
        {
            "axsf" => ViewerFiles.WriteAxsf,
            "nmd" => ViewerFiles.WriteNmd,
            "molden" => ViewerFiles.WriteMolden,
            _ => ModesYaml.WriteDynamicalMatrix,
        };
        run.Write(run.OutputName($"modes.{format}"), stream => write(stream, modes));
        run.Record("modes", () => modes.Count);
    }
}
