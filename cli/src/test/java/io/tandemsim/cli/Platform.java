package io.tandemsim.cli;

import java.nio.file.Path;

/** A language and a runtime on which the Java or the C# client is tested. */
enum Platform {
    JAVA,
    JAVA_8,
    MONO,
    DOTNET;

    boolean isJava() {
        return this == JAVA || this == JAVA_8;
    }

    String ending() {
        return isJava() ? ".java" : ".cs";
    }

    Path oven() {
        return Path.of("src/test/resources/clients/Oven" + ending()).toAbsolutePath();
    }

    Path eventList() {
        return Path.of("src/main/resources/io/tandemsim/cli", isJava() ? "java" : "csharp", "EventList" + ending())
                .toAbsolutePath();
    }

    /** The {@code environment} with which Tandem finds this platform's compiler. Without that compiler, the test is skipped. */
    String environment() {
        return "{LC_ALL: C.UTF-8, "
                + switch (this) {
                    case JAVA -> "JAVA_HOME: '" + System.getProperty("java.home") + "'}";
                    case JAVA_8 -> "JAVA_HOME: '" + folder("JAVA_8_HOME", "a JDK 8") + "'}";
                    case DOTNET -> "DOTNET_ROOT: '" + folder("DOTNET_ROOT", "the .NET SDK") + "'}";
                    case MONO -> {
                        Needs.that(Path.of("/usr/bin/mcs").toFile().canExecute(), "Mono's compiler");
                        yield "DOTNET_ROOT: '', PATH: '/usr/bin:/bin'}";
                    }
                };
    }

    private static String folder(String variable, String what) {
        Needs.that(System.getenv(variable) != null, what + " in " + variable);
        return System.getenv(variable);
    }
}
