package io.tandemsim.rti.internal.fedpro.calls;

import io.tandemsim.rti.internal.backend.ServiceException;
import io.tandemsim.rti.internal.objects.FomModule;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/**
 * Takes FOM modules out of a call. A module is a named file (field 1), a zip of one (field 2), or a URL (field 3). A URL
 * is refused, or else a client could make the RTI open any file or address.
 */
final class ModuleUnpacker {
    /** The most that the modules of one call may hold once they are unzipped. */
    private static final int MOST_BYTES = 32 << 20;

    private final FomModule.Reader reader;
    private int room = MOST_BYTES;

    private ModuleUnpacker(FomModule.Reader reader) {
        this.reader = reader;
    }

    static List<FomModule> readAll(List<MessageReader> modules, FomModule.Reader reader) {
        ModuleUnpacker unpacker = new ModuleUnpacker(reader);
        return modules.stream().map(module -> unpacker.read(module, "FOM")).toList();
    }

    /** Reads a management and initialization module (MIM), which is a module with exceptions of its own. */
    static FomModule readMim(MessageReader module, FomModule.Reader reader) {
        if (module.string(3).equals("HLAstandardMIM")) {
            throw new ServiceException("DesignatorIsHLAstandardMIM", "to use the standard MIM, give none");
        }
        return new ModuleUnpacker(reader).read(module, "MIM");
    }

    private FomModule read(MessageReader module, String kind) {
        try {
            return switch (module.choice()) {
                case 1 ->
                    reader.read(module.message(1).string(1), module.message(1).bytes(2));
                case 2 -> unzip(module.bytes(2));
                case 3 ->
                    throw new ServiceException(
                            "CouldNotOpen" + kind,
                            "the client sent only the address " + module.string(3) + ", and the RTI opens no address."
                                    + " Name a file that exists on the federate's machine, and is not inside a jar");
                default -> throw new ServiceException("CouldNotOpen" + kind, "the call has an empty module");
            };
        } catch (IOException | IllegalArgumentException e) {
            throw new ServiceException("ErrorReading" + kind, String.valueOf(e.getMessage()));
        }
    }

    private FomModule unzip(byte[] zip) throws IOException {
        try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(zip))) {
            ZipEntry entry = in.getNextEntry();
            if (entry == null) {
                throw new IOException("a compressed module must be a zip that holds one file");
            }
            byte[] content = in.readNBytes(room + 1);
            room -= content.length;
            if (room < 0) {
                throw new IOException(
                        entry.getName() + ": the modules are larger than the limit of " + (MOST_BYTES >> 20) + " MB");
            }
            return reader.read(entry.getName(), content);
        }
    }
}
