package io.tandemsim.rti.internal.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.AclEntry;
import java.nio.file.attribute.AclEntryFlag;
import java.nio.file.attribute.AclEntryPermission;
import java.nio.file.attribute.AclEntryType;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Creates files and folders that only their owner can use: by POSIX permissions, or on Windows by an access control
 * list (ACL). A disk that has neither, such as a FAT memory stick, gets an ordinary file.
 */
public final class OwnerOnly {
    private OwnerOnly() {}

    /**
     * Creates an empty file, and returns it.
     *
     * @throws java.nio.file.FileAlreadyExistsException if something has that name
     */
    public static Path createFile(Path file) throws IOException {
        return restrict(Files.createFile(file, attributes(file, false)), false);
    }

    /** Creates an empty file with a new name in a folder, and returns it. */
    public static Path createTempFile(Path folder, String prefix, String suffix) throws IOException {
        return restrict(Files.createTempFile(folder, prefix, suffix, attributes(folder, false)), false);
    }

    /** Creates a folder, and returns it. Missing parents are ordinary folders. A folder that exists is left as it is. */
    public static Path createFolder(Path folder) throws IOException {
        if (Files.isDirectory(folder)) {
            return folder;
        }
        Path parent = folder.toAbsolutePath().getParent();
        if (parent != null && !Files.isDirectory(parent)) {
            Files.createDirectories(parent);
        }
        return restrict(Files.createDirectory(folder, attributes(folder, true)), true);
    }

    /** Creates a folder with a new name in another, and returns it. */
    public static Path createTempFolder(Path parent, String prefix) throws IOException {
        return restrict(Files.createTempDirectory(parent, prefix, attributes(parent, true)), true);
    }

    /** The permissions are given at creation, so that there is no moment at which another user can open the file. */
    private static FileAttribute<?>[] attributes(Path path, boolean folder) {
        if (supports(path, "posix")) {
            return new FileAttribute<?>[] {
                PosixFilePermissions.asFileAttribute(
                        PosixFilePermissions.fromString(folder ? "rwx------" : "rw-------"))
            };
        }
        return currentUser(path).map(user -> new InitialAcl("acl:acl", List.of(fullControl(user, folder)))).stream()
                .toArray(FileAttribute<?>[]::new);
    }

    /** Windows may add the parent folder's entries to the ACL of a new file, so the ACL is set again. */
    private static Path restrict(Path created, boolean folder) throws IOException {
        if (supports(created, "posix") || !keepsAcls(created)) {
            return created;
        }
        try {
            AclFileAttributeView view = Files.getFileAttributeView(created, AclFileAttributeView.class);
            // The owner differs from the user in an elevated process, where it is the Administrators group.
            view.setAcl(Stream.concat(currentUser(created).stream(), Stream.of(view.getOwner()))
                    .distinct()
                    .map(user -> fullControl(user, folder))
                    .toList());
            return created;
        } catch (IOException e) {
            Files.deleteIfExists(created);
            throw e;
        }
    }

    private static boolean keepsAcls(Path path) {
        try {
            return Files.getFileStore(path).supportsFileAttributeView(AclFileAttributeView.class);
        } catch (IOException e) {
            // Java cannot describe a drive that 'subst' made.
            return supports(path, "acl");
        }
    }

    private static Optional<UserPrincipal> currentUser(Path path) {
        if (!supports(path, "acl")) {
            return Optional.empty();
        }
        String domain = System.getenv("USERDOMAIN");
        String name = (domain == null ? "" : domain + "\\") + System.getProperty("user.name");
        try {
            return Optional.of(
                    path.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName(name));
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    private static AclEntry fullControl(UserPrincipal user, boolean folder) {
        return AclEntry.newBuilder()
                .setType(AclEntryType.ALLOW)
                .setPrincipal(user)
                .setPermissions(EnumSet.allOf(AclEntryPermission.class))
                .setFlags(folder ? Set.of(AclEntryFlag.FILE_INHERIT, AclEntryFlag.DIRECTORY_INHERIT) : Set.of())
                .build();
    }

    private static boolean supports(Path path, String view) {
        return path.getFileSystem().supportedFileAttributeViews().contains(view);
    }

    private record InitialAcl(String name, List<AclEntry> value) implements FileAttribute<List<AclEntry>> {}
}
