using System;

namespace Tandem.Client
{
    /// <summary>Tandem cannot be reached, or has stopped the run.</summary>
    public sealed class TandemException : Exception
    {
        internal TandemException(string message, Exception cause = null) : base(message, cause)
        {
        }
    }
}
