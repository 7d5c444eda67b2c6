package io.tandemsim.rti.internal.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DeltaCodingTest {
    /** A frame of 74 bytes has a group of eight words, a group of one word, and two bytes left over. */
    @Test
    void aFrameIsStoredAsItsChangesFromTheLastOfItsLength() throws IOException {
        String first = "0000004a" + "11".repeat(74);
        String between = "00000002" + "abcd";
        String second = "0000004a" + "11".repeat(8) + "22".repeat(8) + "11".repeat(55) + "33" + "4444";
        String changes = "ffffffb6" + "02" + "22".repeat(8) + "01" + "11".repeat(7) + "33" + "4444";

        byte[] frames = HexFormat.of().parseHex(first + between + between + second);
        byte[] coded = HexFormat.of().parseHex(first + between + between + changes);
        assertThat(encode(frames)).isEqualTo(coded);
        assertThat(DeltaCoding.decode(ByteBuffer.wrap(coded))).isEqualTo(frames);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.02, 1})
    void framesOfAnyLengthsComeBackAsTheyWere(double shareOfRandomBytes) throws IOException {
        Random random = new Random(1516);
        for (int block = 0; block < 300; block++) {
            // Lengths that are 64 apart compete for one slot.
            int base = 1 + random.nextInt(140);
            ByteBuffer frames = ByteBuffer.allocate(20_000);
            while (frames.remaining() > 500) {
                int length = base + 64 * random.nextInt(1 + block % 3) + random.nextInt(1 + block % 2);
                frames.putInt(length);
                for (int i = 0; i < length; i++) {
                    frames.put((byte) (random.nextDouble() < shareOfRandomBytes ? random.nextInt() : i));
                }
            }
            byte[] whole = Arrays.copyOf(frames.array(), frames.position());
            assertThat(DeltaCoding.decode(ByteBuffer.wrap(encode(whole)))).isEqualTo(whole);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"0000", "7fffffff01", "ffffffb602", "80000000", "00000008 0102030405060708 fffffff8 01"})
    void aBlockThatMakesNoSenseIsAnError(String hex) {
        ByteBuffer coded = ByteBuffer.wrap(HexFormat.of().parseHex(hex.replace(" ", "")));
        assertThatIOException().isThrownBy(() -> DeltaCoding.decode(coded)).withMessageContaining("whole frames");
    }

    private static byte[] encode(byte[] frames) {
        byte[] out = new byte[DeltaCoding.largestSize(frames.length)];
        return Arrays.copyOf(out, DeltaCoding.encode(frames, 0, frames.length, out, 0));
    }
}
