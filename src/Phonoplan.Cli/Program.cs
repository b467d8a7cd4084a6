using Phonoplan.Cli;

StandardStreams.SurviveTheSizeLimit();
using var interrupts = new Interrupts();
var tool = new Tool(StandardStreams.Output, StandardStreams.Errors)
{
    ShowsProgress = !Console.IsErrorRedirected,
    Interrupts = interrupts,
};
return tool.Run(args);
