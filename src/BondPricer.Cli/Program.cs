using System.Text;
using BondPricer.Cli;

var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
using var output = new StreamWriter(Console.OpenStandardOutput(), utf8, 1 << 16);
Console.OutputEncoding = utf8;
return Tool.Run(args, new Terminal(output, Console.Error, isInteractive: !Console.IsErrorRedirected));
