package io.tandemsim.cli;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.TypeConversionException;

/**
 * Reads the options that take one of a few words. Picocli's own error message would list the names of Java constants,
 * where this one lists the words that the help shows.
 */
final class EnumConverters {
    private EnumConverters() {}

    /** Registers converters for the options of a command and of all its subcommands. */
    static void register(CommandLine command) {
        command.getCommandSpec().args().stream()
                .flatMap(argument -> Stream.of(argument.auxiliaryTypes()))
                .filter(Class::isEnum)
                .forEach(type -> register(command, type));
        command.getSubcommands().values().forEach(EnumConverters::register);
    }

    private static <T> void register(CommandLine command, Class<T> type) {
        List<T> choices = List.of(type.getEnumConstants());
        command.registerConverter(type, typed -> {
            List<String> words = choices.stream().map(EnumConverters::word).toList();
            int index = words.indexOf(word(typed));
            if (index < 0) {
                throw new TypeConversionException("'" + typed + "' is not one of " + String.join(", ", words));
            }
            return choices.get(index);
        });
    }

    private static String word(Object choice) {
        return choice.toString().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
