package io.tandemsim.rti.internal.hla.binding;

import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** FOM modules on disk for the length of one call. An RTI takes only URLs, and a native one only those of files. */
final class ModuleFiles implements AutoCloseable {
    private final List<Path> files = new ArrayList<>();
    private final List<URL> urls = new ArrayList<>();

    ModuleFiles(List<String> modules) {
        try {
            for (String module : modules) {
                Path file = Files.createTempFile("tandem-fom-", ".xml");
                files.add(file);
                Files.writeString(file, module);
                urls.add(file.toUri().toURL());
            }
        } catch (IOException e) {
            close();
            throw new HlaException("writing the FOM for the RTI", e);
        }
    }

    URL[] urls() {
        return urls.toArray(URL[]::new);
    }

    @Override
    public void close() {
        for (Path file : files) {
            try {
                Files.deleteIfExists(file);
            } catch (IOException stillOpenInTheRti) {
                // It is small, and in the system's temporary folder.
            }
        }
    }
}
