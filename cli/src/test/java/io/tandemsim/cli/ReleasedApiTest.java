package io.tandemsim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/**
 * Whatever a program could have been written against is still there. The lists of today are left in {@code target/api}, from where
 * a release adds their new lines to the stored ones.
 */
class ReleasedApiTest {
    private static final Path RELEASED = Path.of("src/test/resources/released");

    @Test
    void everyReleasedClassAndMemberIsStillPublic() throws IOException {
        assertThat(kept("java.txt", javaApi())).containsAll(released("java.txt"));
    }

    @Test
    void noReleasedInterfaceAsksMoreOfThoseWhoImplementIt() throws IOException {
        List<String> released = released("java.txt");

        assertThat(javaApi()
                        .filter(line -> line.contains(": public abstract ")
                                && released.contains(line.split(": ", 2)[0] + ": open interface")))
                .isNotEmpty()
                .isSubsetOf(released);
    }

    @Test
    void everyReleasedCommandAndOptionIsStillTaken() throws IOException {
        CommandLine root = new CommandLine(Commands.class);
        Commands.COMMANDS.forEach(root::addSubcommand);

        assertThat(kept("commands.txt", options(root.getCommandSpec()))).containsAll(released("commands.txt"));
    }

    static Stream<String> javaApi() {
        return ArchitectureTest.TANDEM.stream()
                .filter(type -> !type.getPackageName().matches(".*\\.(internal|example)\\b.*"))
                .<Class<?>>map(JavaClass::reflect)
                .filter(ReleasedApiTest::isVisible)
                .flatMap(type -> describe(type)
                        .map(line -> (type.getName() + ": " + line)
                                .replaceAll("\\b(io\\.tandemsim|java(\\.[a-z]+)+)\\.", "")));
    }

    private static boolean isVisible(Class<?> type) {
        return Modifier.isPublic(type.getModifiers())
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    private static Stream<String> describe(Class<?> type) {
        return Stream.of(
                        Stream.of(type.isInterface() && !type.isSealed() ? "open interface" : "type"),
                        Stream.of(type.getGenericInterfaces()).map(parent -> "is " + parent.getTypeName()),
                        Stream.ofNullable(type.getGenericSuperclass()).map(parent -> "is " + parent.getTypeName()),
                        visible(type.getDeclaredConstructors()).map(Constructor::toGenericString),
                        visible(type.getDeclaredMethods()).map(Method::toGenericString),
                        visible(type.getDeclaredFields()).map(Field::toGenericString))
                .flatMap(lines -> lines)
                .filter(line -> !line.matches("is java.lang.(Object|Record)|.*\\.(equals|hashCode|toString)\\(.*"))
                .map(line -> line.replace(type.getName() + ".", "").replaceAll("final |synchronized ", ""));
    }

    private static <T extends Member> Stream<T> visible(T[] members) {
        return Stream.of(members).filter(member -> Modifier.isPublic(member.getModifiers()) && !member.isSynthetic());
    }

    private static Stream<String> options(CommandSpec command) {
        String name = command.qualifiedName();
        return command.usageMessage().hidden()
                ? Stream.empty()
                : Stream.of(
                                Stream.of(name),
                                command.options().stream()
                                        .filter(option -> !option.hidden() && !option.inherited())
                                        .flatMap(option -> Stream.of(option.names()))
                                        .map(option -> name + " " + option),
                                command.subcommands().values().stream()
                                        .flatMap(below -> options(below.getCommandSpec())))
                        .flatMap(lines -> lines);
    }

    private static List<String> kept(String file, Stream<String> lines) throws IOException {
        List<String> sorted = lines.sorted().toList();
        Files.write(Files.createDirectories(Path.of("target/api")).resolve(file), sorted);
        return sorted;
    }

    private static List<String> released(String file) throws IOException {
        return Files.readAllLines(RELEASED.resolve(file));
    }
}
