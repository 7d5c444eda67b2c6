using System;
using System.Collections;
using System.Collections.Generic;
using System.Globalization;
using Tandem.Client.Internal;

namespace Tandem.Client
{
    /// <summary>A thing that passes between models, with its attributes. An entity that has arrived keeps its identity when it is sent on.</summary>
    public sealed class Entity : Values
    {
        /// <summary>Makes an entity. An attribute that is not set is zero, false, empty or absent.</summary>
        /// <param name="type">The name of its type in the scenario.</param>
        /// <param name="created">When its time in the system starts, on the model's clock. By default, that is when it is sent.</param>
        public Entity(string type, double? created = null) : this(Normal(type), new Dictionary<string, object>(), created, null)
        {
        }

        internal Entity(string type, Dictionary<string, object> attributes, double? created, string id) : base(type, attributes)
        {
            Type = type;
            Created = created;
            Id = id;
        }

        /// <summary>The name of its type in the scenario.</summary>
        public string Type { get; }

        /// <summary>When it was created, on the model's clock, or null for a new entity that was given no such time.</summary>
        public double? Created { get; }

        /// <summary>The identity that it arrived with, such as <c>Shop#7</c>, or null for a new entity.</summary>
        public string Id { get; }

        /// <summary>Sets an attribute, and returns this entity.</summary>
        /// <param name="name">The attribute's name in the scenario.</param>
        /// <param name="value">
        /// A number, a boolean, text or an enum constant; a collection or array of these for a list, which is copied; or null for an absent value.
        /// </param>
        public Entity Set(string name, object value)
        {
            if (value is IEnumerable && !(value is string))
            {
                var items = new List<object>();
                foreach (object item in (IEnumerable)value)
                {
                    items.Add(Single(name, item));
                }
                Content[Normal(name)] = items;
            }
            else
            {
                Content[Normal(name)] = value == null ? null : Single(name, value);
            }
            return this;
        }

        /// <summary>Returns its type, its identity and its attributes.</summary>
        public override string ToString() => Type + (Id == null ? " " : " " + Id + " ") + base.ToString();

        private object Single(string name, object value)
        {
            if (value is bool || value is double)
            {
                return value;
            }
            if (value is string || value is char || value is Enum)
            {
                return value.ToString();
            }
            if (value is float)
            {
                // Widened, 0.1f would become 0.10000000149.
                return double.Parse(((float)value).ToString("R", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
            }
            if (value is decimal || (value is ulong && (ulong)value > long.MaxValue))
            {
                return System.Convert.ToDouble(value, CultureInfo.InvariantCulture);
            }
            if (value is IConvertible && value.GetType().IsPrimitive)
            {
                return System.Convert.ToInt64(value, CultureInfo.InvariantCulture);
            }
            string given = value == null ? "a list with a null" : "a " + value.GetType().Name;
            throw new ModelException($"{Type}.{name} cannot hold {given}. Give a number, a boolean, text, or a list of these");
        }
    }
}
