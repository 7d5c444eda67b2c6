using System;
using System.Collections;
using System.Collections.Generic;
using System.Globalization;
using System.Text;

namespace Tandem.Client.Internal
{
    /// <summary>Writes dictionaries, lists, strings, booleans and numbers as JSON. The text is ASCII, and is the same in every locale.</summary>
    internal static class JsonWriter
    {
        /// <summary>Makes a dictionary of names and values, which are given in turn.</summary>
        public static Dictionary<string, object> Fields(params object[] namesAndValues)
        {
            var fields = new Dictionary<string, object>();
            for (int i = 0; i < namesAndValues.Length; i += 2)
            {
                fields[(string)namesAndValues[i]] = namesAndValues[i + 1];
            }
            return fields;
        }

        public static string Text(object value) => Append(new StringBuilder(), value).ToString();

        public static StringBuilder Append(StringBuilder line, object value)
        {
            if (value == null || value is bool)
            {
                return line.Append(value == null ? "null" : (bool)value ? "true" : "false");
            }
            if (value is string)
            {
                return AppendString(line, (string)value);
            }
            string separator = "";
            if (value is IDictionary)
            {
                line.Append('{');
                foreach (DictionaryEntry field in (IDictionary)value)
                {
                    Append(Append(line.Append(separator), field.Key).Append(':'), field.Value);
                    separator = ",";
                }
                return line.Append('}');
            }
            if (value is IList)
            {
                line.Append('[');
                foreach (object item in (IList)value)
                {
                    Append(line.Append(separator), item);
                    separator = ",";
                }
                return line.Append(']');
            }
            return line.Append(value is double ? Exact((double)value) : Convert.ToString(value, CultureInfo.InvariantCulture));
        }

        /// <summary>On .NET Framework, the format R does not always read back as the same number. Tandem takes 3 for a count, and 3.0 not.</summary>
        private static string Exact(double number)
        {
            if (number == Math.Floor(number) && Math.Abs(number) < 1e15)
            {
                return ((long)number).ToString(CultureInfo.InvariantCulture) + ".0";
            }
            string brief = number.ToString("G15", CultureInfo.InvariantCulture);
            double back;
            return double.TryParse(brief, NumberStyles.Float, CultureInfo.InvariantCulture, out back) && back == number
                ? brief
                : number.ToString("G17", CultureInfo.InvariantCulture);
        }

        private static StringBuilder AppendString(StringBuilder line, string text)
        {
            line.Append('"');
            foreach (char next in text)
            {
                if (next < ' ' || next > '~' || next == '"' || next == '\\')
                {
                    line.Append("\\u").Append(((int)next).ToString("x4", CultureInfo.InvariantCulture));
                }
                else
                {
                    line.Append(next);
                }
            }
            return line.Append('"');
        }
    }
}
