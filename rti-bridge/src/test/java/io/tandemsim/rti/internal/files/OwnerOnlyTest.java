package io.tandemsim.rti.internal.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class OwnerOnlyTest {
    @TempDir
    Path folder;

    @Test
    void onlyTheOwnerMayUseWhatIsCreated() throws IOException {
        assertThat(mode(OwnerOnly.createFile(folder.resolve("a")))).isEqualTo("rw-------");
        assertThat(mode(OwnerOnly.createTempFile(folder, "b", ""))).isEqualTo("rw-------");
        assertThat(mode(OwnerOnly.createFolder(folder.resolve("c/d")))).isEqualTo("rwx------");
        assertThat(mode(OwnerOnly.createTempFolder(folder, "e"))).isEqualTo("rwx------");
    }

    @Test
    void whatExistsIsLeftAlone() throws IOException {
        Path file = Files.writeString(folder.resolve("a"), "mine");
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-x---"));

        assertThatThrownBy(() -> OwnerOnly.createFile(file)).isInstanceOf(FileAlreadyExistsException.class);
        assertThat(file).hasContent("mine");
        assertThat(mode(OwnerOnly.createFolder(folder))).isEqualTo("rwxr-x---");
    }

    private static String mode(Path path) throws IOException {
        return PosixFilePermissions.toString(Files.getPosixFilePermissions(path));
    }
}
