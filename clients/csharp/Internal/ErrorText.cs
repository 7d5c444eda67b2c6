using System;
using System.Diagnostics;
using System.IO;
using System.Reflection;
using System.Text.RegularExpressions;

namespace Tandem.Client.Internal
{
    /// <summary>Says what went wrong, and at which line of the model.</summary>
    internal static class ErrorText
    {
        private const string NotTheModel = @"^(System|Microsoft|Mono|Tandem\.Client)(\.|$)";

        public static string Describe(Exception error)
        {
            // These only wrap the model's exception.
            while ((error is TargetInvocationException || error is AggregateException || error is TypeInitializationException)
                && error.InnerException != null)
            {
                error = error.InnerException;
            }
            return error is ModelException
                ? error.Message
                : error.GetType().Name + ": " + error.Message + Place(new StackTrace(error, true));
        }

        /// <summary>Returns the innermost line of the model, as in " (Oven.cs, line 12)", or nothing if it was built without symbols.</summary>
        public static string Place(StackTrace trace)
        {
            foreach (StackFrame frame in trace.GetFrames() ?? Array.Empty<StackFrame>())
            {
                int line = frame.GetFileLineNumber();
                if (line > 0 && !Regex.IsMatch(frame.GetMethod()?.DeclaringType?.Namespace ?? "", NotTheModel))
                {
                    return FormattableString.Invariant($" ({Path.GetFileName(frame.GetFileName())}, line {line})");
                }
            }
            return "";
        }
    }
}
