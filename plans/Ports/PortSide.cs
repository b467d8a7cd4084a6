namespace Phonoplan.Plans.Ports;

/// <summary>The reference, or the candidate that is held to it.</summary>
internal abstract class PortSide
{
    /// <summary>Gives the path of the answer. One that has to be made is put into <paramref name="folder"/>.</summary>
    /// <exception cref="RefusalException">There is no answer.</exception>
    public abstract string Answer(PortQuestion question, string folder);
}
