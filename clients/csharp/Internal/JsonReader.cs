using System;
using System.Collections.Generic;
using System.Globalization;
using System.Text;

namespace Tandem.Client.Internal
{
    /// <summary>Reads the JSON that Tandem writes, as dictionaries, lists, strings, booleans, longs and doubles.</summary>
    internal sealed class JsonReader
    {
        private readonly string text;
        private int at;

        private JsonReader(string text)
        {
            this.text = text;
        }

        /// <summary>Throws <see cref="FormatException"/> if the text does not start with a whole object.</summary>
        public static Dictionary<string, object> Read(string text) => new JsonReader(text).ReadObject();

        private char Current => at < text.Length ? text[at] : throw new FormatException("the JSON is cut short");

        private object ReadValue()
        {
            switch (Peek())
            {
                case '{':
                    return ReadObject();
                case '[':
                    return ReadArray();
                case '"':
                    return ReadString();
                default:
                    return ReadWord();
            }
        }

        private Dictionary<string, object> ReadObject()
        {
            var fields = new Dictionary<string, object>();
            Expect('{');
            if (!Skip('}'))
            {
                do
                {
                    string name = ReadString();
                    Expect(':');
                    fields[name] = ReadValue();
                }
                while (Skip(','));
                Expect('}');
            }
            return fields;
        }

        private List<object> ReadArray()
        {
            var items = new List<object>();
            Expect('[');
            if (!Skip(']'))
            {
                do
                {
                    items.Add(ReadValue());
                }
                while (Skip(','));
                Expect(']');
            }
            return items;
        }

        private string ReadString()
        {
            Expect('"');
            var read = new StringBuilder();
            for (char next = Take(); next != '"'; next = Take())
            {
                read.Append(next == '\\' ? ReadEscaped() : next);
            }
            return read.ToString();
        }

        private char ReadEscaped()
        {
            char letter = Take();
            if (letter == 'u')
            {
                string code = new string(new[] { Take(), Take(), Take(), Take() });
                return (char)int.Parse(code, NumberStyles.HexNumber, CultureInfo.InvariantCulture);
            }
            int control = "bfnrt".IndexOf(letter);
            return control < 0 ? letter : "\b\f\n\r\t"[control];
        }

        /// <summary>Tandem also writes the numbers NaN, Infinity and -Infinity.</summary>
        private object ReadWord()
        {
            int start = at;
            while (Current > ' ' && ",]}".IndexOf(Current) < 0)
            {
                at++;
            }
            string word = text.Substring(start, at - start);
            if (word == "null")
            {
                return null;
            }
            if (word == "true" || word == "false")
            {
                return word == "true";
            }
            long whole;
            if (long.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out whole))
            {
                return whole;
            }
            return double.Parse(word, NumberStyles.Float, CultureInfo.InvariantCulture);
        }

        private void Expect(char mark)
        {
            if (!Skip(mark))
            {
                throw new FormatException(FormattableString.Invariant($"the JSON lacks a {mark} at character {at + 1}"));
            }
        }

        private bool Skip(char mark)
        {
            bool found = Peek() == mark;
            at += found ? 1 : 0;
            return found;
        }

        private char Peek()
        {
            while (Current <= ' ')
            {
                at++;
            }
            return Current;
        }

        private char Take()
        {
            char next = Current;
            at++;
            return next;
        }
    }
}
