using System;
using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.IO;
using System.Linq;
using System.Net.Sockets;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using System.Threading;

namespace Tandem.Client.Internal
{
    /// <summary>The ways to find Tandem.</summary>
    internal static class Connector
    {
        /// <summary>Where <c>tandem run --attach</c> says how to connect. It is in the scenario's folder.</summary>
        private const string AttachFile = ".tandem-attach.json";

        private const int PatienceSeconds = 600;
        private const int PollMilliseconds = 50;

        /// <summary>Connects to the Tandem that started this program, or else to one that waits for it in the working folder or above.</summary>
        public static Connection Find()
        {
            string port = Variable("TANDEM_PORT");
            if (port != null)
            {
                try
                {
                    return new Connection(
                        Variable("TANDEM_HOST") ?? "127.0.0.1", int.Parse(port, CultureInfo.InvariantCulture), Variable("TANDEM_TOKEN"), null);
                }
                catch (Exception e) when (e is SocketException || e is FormatException || e is ArgumentException)
                {
                    throw new TandemException("cannot reach Tandem at TANDEM_PORT " + port + ": " + e.Message, e);
                }
            }
            string here = Directory.GetCurrentDirectory();
            for (string folder = here; folder != null; folder = Path.GetDirectoryName(folder))
            {
                if (File.Exists(Path.Combine(folder, AttachFile)))
                {
                    return ByFile(Path.Combine(folder, AttachFile), 0, null);
                }
            }
            throw new TandemException(
                "no run of Tandem is waiting for this model in " + here + ". Let 'tandem run' start it as a process federate. To start it"
                + " yourself, first run 'tandem run SCENARIO --attach NAME', or give Federate.Connect() the scenario and the name");
        }

        public static Connection Attach(string file) => ByFile(file, PatienceSeconds, null);

        /// <summary>Starts Tandem, unless Tandem has started this program.</summary>
        public static Connection Start(string scenario, string name)
        {
            if (Variable("TANDEM_PORT") != null)
            {
                return Find();
            }
            string arguments = "run " + Quoted("--attach=" + name) + " -- " + Quoted(scenario);
            Process tandem;
            try
            {
                tandem = Process.Start(new ProcessStartInfo(Launcher(), arguments) { UseShellExecute = false });
            }
            catch (Win32Exception e)
            {
                throw new TandemException("cannot start Tandem: " + e.Message, e);
            }
            return ByFile(Path.Combine(Path.GetDirectoryName(Path.GetFullPath(scenario)), AttachFile), PatienceSeconds, tandem);
        }

        private static Connection ByFile(string file, int patience, Process tandem)
        {
            var waited = Stopwatch.StartNew();
            while (true)
            {
                try
                {
                    var token = new Values("the file", JsonReader.Read(File.ReadAllText(file)));
                    return new Connection(token.GetString("host"), token.GetInt("port"), token.GetString("token"), tandem);
                }
                // A file whose port is closed was left by a run that was killed.
                catch (Exception e) when (e is FileNotFoundException || e is DirectoryNotFoundException || e is SocketException)
                {
                    if (tandem != null && tandem.HasExited)
                    {
                        throw new TandemException("Tandem ended before the run began. Its own message says why");
                    }
                    if (waited.Elapsed.TotalSeconds >= patience)
                    {
                        throw new TandemException(FormattableString.Invariant($"no run of Tandem wrote {file} within {patience} s"), e);
                    }
                }
                catch (Exception e) when (e is IOException || e is UnauthorizedAccessException || e is FormatException || e is ArgumentException)
                {
                    throw new TandemException("cannot use " + file + " as Tandem's 'attach' file: " + e.Message, e);
                }
                Thread.Sleep(PollMilliseconds);
            }
        }

        /// <summary>If the client was compiled where it lies in a checkout or an unpacked archive, that Tandem comes before any on the PATH.</summary>
        private static string Launcher([CallerFilePath] string source = "")
        {
            string home = Regex.Match(source, @"^(.+)[/\\]clients[/\\]csharp[/\\]").Groups[1].Value;
            string name = Path.DirectorySeparatorChar == '/' ? "tandem" : "tandem.cmd";
            string launcher = (home.Length == 0 ? Array.Empty<string>() : new[] { home, Path.Combine(home, "bin") })
                .Concat((Variable("PATH") ?? "").Split(Path.PathSeparator))
                .Select(folder => folder.Trim('"') + Path.DirectorySeparatorChar + name)
                .FirstOrDefault(File.Exists);
            if (launcher == null)
            {
                throw new TandemException("cannot start Tandem, since there is no 'tandem' on the PATH");
            }
            return launcher;
        }

        /// <summary>Within quotes, backslashes are special only before a quote.</summary>
        private static string Quoted(string argument) =>
            "\"" + Regex.Replace(argument, @"(\\*)(""|\z)", found => found.Groups[1].Value + found.Value.Replace("\"", "\\\"")) + "\"";

        private static string Variable(string name) => Environment.GetEnvironmentVariable(name);
    }
}
