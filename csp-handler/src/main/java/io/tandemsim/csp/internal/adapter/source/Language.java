package io.tandemsim.csp.internal.adapter.source;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;

/** A language whose source Tandem can compile. */
public enum Language {
    JAVA(
            ".java",
            ".jar",
            "there is no Java compiler. Install a JDK of version 8 or later, and set JAVA_HOME or put its 'javac' on the PATH"),
    CSHARP(
            ".cs",
            ".dll",
            "there is no C# compiler. Install the .NET SDK or Mono (in Debian, 'mono-mcs'), and put 'dotnet' or 'mcs' on the PATH");

    final String sourceEnding;
    final String libraryEnding;
    final String noCompiler;

    Language(String sourceEnding, String libraryEnding, String noCompiler) {
        this.sourceEnding = sourceEnding;
        this.libraryEnding = libraryEnding;
        this.noCompiler = noCompiler;
    }

    /** Says what to install, if this machine has no compiler for the language. */
    public Optional<String> missingCompiler() throws IOException {
        return toolchain(new Tools(Map.of())).isPresent() ? Optional.empty() : Optional.of(noCompiler);
    }

    Optional<Toolchain> toolchain(Tools tools) throws IOException {
        return this == JAVA ? Jdk.find(tools) : DotNetSdk.find(tools).or(() -> Mono.find(tools));
    }
}
