using Phonoplan.Cli;

using var interrupts = new Interrupts();
return new Tool(Console.Out, Console.Error) { ShowsProgress = !Console.IsErrorRedirected, Interrupts = interrupts }.Run(
    args
);
