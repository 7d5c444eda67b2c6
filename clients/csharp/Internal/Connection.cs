using System;
using System.Collections.Generic;
using System.Diagnostics;
using System.IO;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Tandem.Client.Internal
{
    /// <summary>Lines of JSON to and from Tandem. Making one connects, and says hello.</summary>
    internal sealed class Connection : IDisposable
    {
        private const int Version = 1;
        private const int BufferSize = 1 << 16;
        private const string Stopped = "Tandem has stopped the run";

        private readonly NetworkStream stream;
        private readonly StreamReader reader;
        private readonly Stopwatch sinceContact = Stopwatch.StartNew();
        private readonly object writing = new object();

        /// <summary>Tandem's process, if this program started it.</summary>
        private readonly Process tandem;

        public Connection(string host, int port, string token, Process tandem)
        {
            this.tandem = tandem;
            var address = new IPEndPoint(IPAddress.Parse(host), port);
            var socket = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
            try
            {
                socket.Connect(address);
            }
            catch (SocketException)
            {
                socket.Dispose();
                throw;
            }
            stream = new NetworkStream(socket, true);
            reader = new StreamReader(stream, Encoding.UTF8, false, BufferSize);
            Send(JsonWriter.Fields("type", "hello", "version", Version, "token", token));
        }

        public void Send(Dictionary<string, object> message) => Write(JsonWriter.Text(message) + "\n");

        public void Write(string lines)
        {
            byte[] bytes = Encoding.UTF8.GetBytes(lines);
            try
            {
                lock (writing)
                {
                    stream.Write(bytes, 0, bytes.Length);
                    sinceContact.Restart();
                }
            }
            catch (Exception e) when (e is IOException || e is ObjectDisposedException)
            {
                throw new TandemException(Stopped, e);
            }
        }

        /// <summary>Waits for Tandem's next request.</summary>
        public Values Read()
        {
            try
            {
                string line = reader.ReadLine();
                if (line == null)
                {
                    throw new TandemException(Stopped + ", or did not let this program in");
                }
                sinceContact.Restart();
                return new Values("Tandem's message", JsonReader.Read(line));
            }
            catch (Exception e) when (e is IOException || e is ObjectDisposedException || e is FormatException)
            {
                throw new TandemException(Stopped, e);
            }
        }

        /// <summary>Tells Tandem that the model is working.</summary>
        public void SayWorking() => Send(JsonWriter.Fields("type", "working"));

        /// <summary>Does so if nothing has passed between the two for so many seconds.</summary>
        public void KeepAlive(double seconds)
        {
            if (sinceContact.Elapsed.TotalSeconds >= seconds)
            {
                SayWorking();
            }
        }

        /// <summary>Hangs up. If this program started Tandem, it waits until Tandem has shown its results.</summary>
        public void Dispose()
        {
            reader.Dispose();
            tandem?.WaitForExit();
        }
    }
}
