using System;
using System.Collections.Generic;
using Tandem.Client.Internal;

namespace Tandem.Client
{
    /// <summary>
    /// Values by name: a federate's settings, or an entity's attributes. A getter throws <see cref="ArgumentException"/> if the name is
    /// unknown, the value is absent, or the value is of another type. The message says which.
    /// </summary>
    public class Values
    {
        private const double BeyondLong = 9223372036854775808.0;

        /// <summary>Names these values in an error, as in "Part has no 'size'".</summary>
        private readonly string owner;

        internal Values(string owner, Dictionary<string, object> content)
        {
            this.owner = owner;
            Content = content;
        }

        /// <summary>The names, those of absent values too.</summary>
        public IReadOnlyCollection<string> Names => Content.Keys;

        internal Dictionary<string, object> Content { get; }

        /// <summary>Says whether there is a value. An <c>optional</c> attribute that is absent has none.</summary>
        public bool Has(string name)
        {
            object value;
            return Content.TryGetValue(Normal(name), out value) && value != null;
        }

        /// <summary>Returns a whole number of 32 bits.</summary>
        public int GetInt(string name) => Get<int>(name);

        /// <summary>Returns a whole number of 64 bits.</summary>
        public long GetLong(string name) => Get<long>(name);

        /// <summary>Returns any number.</summary>
        public double GetDouble(string name) => Get<double>(name);

        /// <summary>Returns true or false.</summary>
        public bool GetBoolean(string name) => Get<bool>(name);

        /// <summary>Returns text. A setting that looks like a number, true or false can be read as text too.</summary>
        public string GetString(string name) => Get<string>(name);

        /// <summary>Returns a map within the settings.</summary>
        public Values GetValues(string name) => Get<Values>(name);

        /// <summary>Returns a copy of a list.</summary>
        /// <typeparam name="T">That of the items: int, long, double, bool, string, Values, or IList for the rows of a table in the settings.</typeparam>
        public List<T> GetList<T>(string name) => Get<List<object>>(name).ConvertAll(item => Convert<T>(name, item, "an item of "));

        /// <summary>Returns the values as JSON.</summary>
        public override string ToString() => JsonWriter.Text(Content);

        /// <summary>Tandem compares names in their composed form, in which an accented letter is one character.</summary>
        internal static string Normal(string name)
        {
            foreach (char letter in name)
            {
                if (letter > '~')
                {
                    return name.Normalize();
                }
            }
            return name;
        }

        private T Get<T>(string name)
        {
            object value;
            if (!Content.TryGetValue(Normal(name), out value))
            {
                throw new ModelException($"{owner} has no '{name}'. It has: {ModelException.Listed(Names)}");
            }
            return Convert<T>(name, value, "");
        }

        private T Convert<T>(string name, object value, string part)
        {
            object converted = value == null ? null : Closest(name, value, typeof(T));
            if (!(converted is T))
            {
                string type = typeof(T).Name.Split('`')[0];
                string actual = value == null ? "absent. Ask Has() first" : JsonWriter.Text(value);
                throw new ModelException($"{part}'{name}' of {owner} cannot be read as {type}, since it is {actual}");
            }
            return (T)converted;
        }

        /// <summary>Returns a value as the type if nothing is lost by that, and otherwise as it is.</summary>
        private object Closest(string name, object value, Type type)
        {
            if (value is Dictionary<string, object>)
            {
                return new Values("'" + name + "' of " + owner, (Dictionary<string, object>)value);
            }
            if (type == typeof(string) && !(value is string || value is List<object>))
            {
                return JsonWriter.Text(value);
            }
            if (!(value is long || value is double))
            {
                return value;
            }
            double real = value is long ? (long)value : (double)value;
            bool whole = real == Math.Floor(real);
            if (type == typeof(int) && whole && real >= int.MinValue && real <= int.MaxValue)
            {
                return (int)real;
            }
            if (type == typeof(long) && value is double && whole && Math.Abs(real) < BeyondLong)
            {
                return (long)real;
            }
            return type == typeof(double) ? real : value;
        }
    }
}
