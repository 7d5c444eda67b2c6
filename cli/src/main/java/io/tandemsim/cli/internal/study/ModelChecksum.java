package io.tandemsim.cli.internal.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.ScenarioException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;

/**
 * A checksum of a federate's model, by which results of different models are kept apart. It covers the federate's settings and the files that
 * Tandem knows to be its model or data. It does not depend on where those files are, nor on comments in a scenario.
 */
final class ModelChecksum {
    /** These say how a package is run, and change no result. */
    private static final Set<String> IGNORED = Set.of("copies", "timeout", "log", "attach", "home", "visible");

    private static final Set<String> NAMING_FILES = Set.of("model", "source", "classpath");

    private final CRC32C sum = new CRC32C();

    private ModelChecksum() {}

    static String of(Federate federate) throws IOException {
        ModelChecksum checksum = new ModelChecksum();
        Node settings = federate.settings();
        if (federate.kind() == Federate.Kind.MODEL) {
            checksum.add(settings.isScalar() ? settings.readNamedFile() : settings, true);
        } else if (federate.kind() != Federate.Kind.EXTERNAL) {
            for (Node.Entry entry : settings.entries()) {
                checksum.addSetting(entry.key().text().strip().toLowerCase(Locale.ROOT), entry.value());
            }
        }
        return Long.toHexString(checksum.sum.getValue());
    }

    private void addSetting(String key, Node value) throws IOException {
        if (key.equals("command")) {
            addCommand(value.list());
        } else if (!IGNORED.contains(key)) {
            add(key);
            add(value, NAMING_FILES.contains(key));
        }
    }

    /** The script is the first argument that names a file, and its interpreter does not count. A later argument may name the script's output. */
    private void addCommand(List<Node> words) throws IOException {
        int script = IntStream.range(1, words.size())
                .filter(i -> isFile(words.get(i)))
                .findFirst()
                .orElse(0);
        for (int i = script == 0 ? 0 : 1; i < words.size(); i++) {
            add(words.get(i), i == script);
        }
    }

    private void add(Node node, boolean mayNameFiles) throws IOException {
        if (node.isScalar()) {
            if (mayNameFiles && isFile(node)) {
                addContent(node.path());
            } else {
                add(node.text());
            }
            return;
        }
        add("(");
        if (node.isList()) {
            for (Node item : node.list()) {
                add(item, mayNameFiles);
            }
        } else {
            for (Node.Entry entry : node.entries()) {
                add(entry.key().text());
                add(entry.value(), mayNameFiles);
            }
        }
        add(")");
    }

    private void add(String text) {
        sum.update((text + "\0").getBytes(UTF_8));
    }

    private void addContent(Path file) throws IOException {
        try (InputStream in = new CheckedInputStream(Files.newInputStream(file), sum)) {
            in.transferTo(OutputStream.nullOutputStream());
        }
    }

    private static boolean isFile(Node word) {
        try {
            return Files.isRegularFile(word.path());
        } catch (ScenarioException noFileName) {
            return false;
        }
    }
}
