package io.tandemsim.rti.internal.hla.binding;

import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** FOM modules on disk for the length of one call. An RTI takes only URLs, and a native RTI only file URLs. */
final class FomModuleFiles implements AutoCloseable {
    private final List<Path> files = new ArrayList<>();
    private final List<URL> urls = new ArrayList<>();

    FomModuleFiles(List<String> modules) {
        try {
            for (String module : modules) {
                Path file = Files.createTempFile("tandem-fom-", ".xml");
                files.add(file);
                Files.writeString(file, module);
                urls.add(file.toUri().toURL());
            }
        } catch (IOException e) {
            close();
            throw new HlaException("cannot write the FOM to a temporary file for the RTI", e);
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
                // The file is left behind. It is small, and in the system's temporary folder.
            }
        }
    }
}
