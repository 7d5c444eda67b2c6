using System;
using System.Collections.Generic;
using System.Diagnostics;

namespace Tandem.Client.Internal
{
    /// <summary>The model has asked for something that the scenario or the client does not allow. The message ends with the model's line.</summary>
    internal sealed class ModelException : ArgumentException
    {
        /// <summary>The numbers in the message are written the same in every locale.</summary>
        public ModelException(FormattableString message)
            : base(FormattableString.Invariant(message) + ErrorText.Place(new StackTrace(true)))
        {
        }

        public static string Listed(IEnumerable<string> names)
        {
            string list = string.Join(", ", names);
            return list.Length == 0 ? "none" : list;
        }
    }
}
