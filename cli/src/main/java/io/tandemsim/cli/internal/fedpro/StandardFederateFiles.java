package io.tandemsim.cli.internal.fedpro;

import io.tandemsim.cli.internal.files.FileNames;
import io.tandemsim.cli.internal.text.TextTable;
import io.tandemsim.rti.Credentials;
import io.tandemsim.rti.internal.fedpro.calls.Caller;
import io.tandemsim.rti.internal.files.OwnerOnly;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The files that {@code tandem credentials} writes for standard federates. If there is no such federate, there are none. */
public final class StandardFederateFiles {
    /** A key store must have a password, but this one holds only a certificate, which is no secret. */
    private static final String STORE_PASSWORD = "tandem";

    private final Path keyStore;
    private final Path keyStorePassword;
    private final Map<String, Path> passwords = new LinkedHashMap<>();

    /** {@code holders} are those of {@link FederateKeys#holders}. */
    public StandardFederateFiles(Path folder, List<String> holders) {
        this.keyStore = folder.resolve("certificate.jks");
        this.keyStorePassword = folder.resolve("certificate.jks.txt");
        Set<String> taken = new HashSet<>();
        for (String holder : holders) {
            String name = holder.equals(Caller.ANY_FEDERATE) ? "federates" : FileNames.safe(holder);
            passwords.put(holder, folder.resolve(FileNames.distinct(name, taken) + ".password"));
        }
    }

    public List<Path> paths() {
        return passwords.isEmpty()
                ? List.of()
                : Stream.concat(Stream.of(keyStore, keyStorePassword), passwords.values().stream())
                        .toList();
    }

    /** Writes the files, and adds a row to the table for each: whom it is for, and its path. */
    public void write(Credentials rti, TextTable table) throws IOException {
        if (passwords.isEmpty()) {
            return;
        }
        FederateKeys keys = new FederateKeys(rti);
        for (Map.Entry<String, Path> each : passwords.entrySet()) {
            Files.writeString(OwnerOnly.createFile(each.getValue()), keys.password(each.getKey()) + "\n");
            table.add(each.getKey(), each.getValue().toString());
        }
        keys.writeKeyStore(keyStore, STORE_PASSWORD);
        Files.writeString(keyStorePassword, STORE_PASSWORD + "\n");
        table.add(Caller.ANY_FEDERATE, keyStore.toString());
        table.add(Caller.ANY_FEDERATE, keyStorePassword.toString());
    }
}
