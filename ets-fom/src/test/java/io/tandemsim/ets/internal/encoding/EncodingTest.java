package io.tandemsim.ets.internal.encoding;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tandemsim.ets.AttributeType;
import io.tandemsim.ets.Entity;
import io.tandemsim.ets.EntityId;
import io.tandemsim.ets.EntityType;
import io.tandemsim.ets.EntityType.Attribute;
import io.tandemsim.ets.EtsRecord;
import io.tandemsim.ets.EtsTag;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected bytes of the first four tests are those that Pitch's encoder gives. */
class EncodingTest {
    private static final String WHEEL_BYTES = "00000005 77686565 6c000000 00000003 42414c00 00000003 57504c00"
            + " 0000001a 00000003 72656400 3ff80000 00000000";
    private static final EntityType WHEEL = new EntityType(
            "wheel",
            List.of(
                    new Attribute("size", AttributeType.INT),
                    new Attribute("colour", AttributeType.STRING),
                    new Attribute("mass", AttributeType.DOUBLE)));
    private static final EtsRecord RECORD = new EtsRecord(WHEEL, "BAL", "WPL");
    private static final EntityType EVERYTHING = new EntityType(
            "E",
            Stream.of(AttributeType.values())
                    .map(type -> new Attribute(type.keyword(), type))
                    .toList());

    @Test
    void aRecordHasTheReferenceBytes() {
        assertThat(RECORD.encode(entity(WHEEL, 26, "red", 1.5))).isEqualTo(hex(WHEEL_BYTES));
        assertThat(RECORD.decode(hex(WHEEL_BYTES))).containsExactly(26, "red", 1.5);
    }

    @Test
    void unicodeStringsHaveNoByteOrderMark() {
        assertThat(new HlaEncoder().unicodeString("Hi").toBytes()).isEqualTo(hex("00000002 00480069"));
    }

    @Test
    void aBooleanTakesFourBytes() {
        assertThat(new HlaEncoder().bool(true).toBytes()).isEqualTo(hex("00000001"));
    }

    @Test
    void anArrayOfDoublesIsPaddedAfterItsLength() {
        assertThat(new HlaEncoder().startArray(8, 1).float64(1.5).toBytes())
                .isEqualTo(hex("00000001 00000000 3ff80000 00000000"));
    }

    @Test
    void aLongAfterAnOddStringIsPaddedToEightBytes() {
        assertThat(new HlaEncoder().asciiString("abcde").int64(-1).toBytes())
                .isEqualTo(hex("00000005 61626364 65000000 00000000 ffffffff ffffffff"));
    }

    @Test
    void theLastFieldIsNotPaddedButPaddingIsAccepted() {
        EntityType plain = new EntityType("a", List.of());
        EtsRecord record = new EtsRecord(plain, "b", "c");
        String bytes = "00000001 61000000 00000001 62000000 00000001 63";

        assertThat(record.encode(entity(plain))).isEqualTo(hex(bytes));
        assertThat(record.decode(hex(bytes + "000000"))).isEmpty();
        assertThatThrownBy(() -> record.decode(hex(bytes + "000001"))).hasMessageContaining("left over");
    }

    @Test
    void aRecordOfAnotherLinkIsRefused() {
        assertThatThrownBy(() -> new EtsRecord(WHEEL, "FPL", "WPL").decode(hex(WHEEL_BYTES)))
                .hasMessage("the record names 'BAL' where 'FPL' belongs");
    }

    @Test
    void everyCutOffRecordIsRefused() {
        byte[] whole = hex(WHEEL_BYTES);
        for (int length = 0; length < whole.length; length++) {
            byte[] cut = Arrays.copyOf(whole, length);
            assertThatThrownBy(() -> RECORD.decode(cut)).isExactlyInstanceOf(IllegalArgumentException.class);
        }
    }

    @Test
    void aStringCannotClaimMoreThanFollows() {
        assertThatThrownBy(() -> RECORD.decode(hex("7fffffff 00"))).hasMessageContaining("claims 2147483647");
    }

    @Property(seed = "1516")
    void anyValuesComeBackUnchanged(
            @ForAll int small, @ForAll long large, @ForAll double real, @ForAll boolean flag, @ForAll String text) {
        EtsRecord record = new EtsRecord(EVERYTHING, "Kühl lager", "B");
        Entity entity = entity(EVERYTHING, small, large, real, flag, text.replaceAll("\\P{ASCII}", ""), text);

        assertThat(record.decode(record.encode(entity))).isEqualTo(entity.values());
    }

    @Test
    void anEntityRefusesValuesOfTheWrongType() {
        assertThatThrownBy(() -> entity(WHEEL, 26L, "red", 1.5)).hasMessageContaining("wheel.size is of type int");
        assertThatThrownBy(() -> entity(WHEEL, 26, "rosé", 1.5)).hasMessageContaining("wheel.colour");
        assertThatThrownBy(() -> entity(WHEEL, 26)).hasMessageContaining("has 3 attributes");
    }

    @Test
    void aTagHasItsDocumentedLayout() {
        EtsTag tag = new EtsTag(new EntityId(2, 255), 256, 5);
        byte[] bytes = "TDM1 00000002 00000000000000ff 0000000000000100 0000000000000005"
                .replace(" ", "")
                .getBytes(US_ASCII);

        assertThat(tag.encode()).isEqualTo(bytes);
        assertThat(EtsTag.decode(bytes)).contains(tag);
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 1, 0xf0, 0x1000_0000_0000_0000L, Long.MAX_VALUE, -1})
    void everyDigitOfATagCounts(long value) {
        EtsTag tag = new EtsTag(new EntityId((int) value, value), value, value);
        byte[] bytes = "TDM1%08x%016x%016x%016x"
                .formatted((int) value, value, value, value)
                .getBytes(US_ASCII);

        assertThat(tag.encode()).isEqualTo(bytes);
        assertThat(EtsTag.decode(bytes)).contains(tag);
    }

    @Test
    void aDamagedTagIsNotTakenForSomebodyElses() {
        assertThatThrownBy(() -> EtsTag.decode("TDM10000".getBytes(US_ASCII)))
                .hasMessage("its tag has 8 bytes, not 60");
        assertThatThrownBy(() -> EtsTag.decode(("TDM1" + "?".repeat(56)).getBytes(US_ASCII)))
                .isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void somebodyElsesTagIsNoTag() {
        assertThat(EtsTag.decode(new byte[0])).isEmpty();
        assertThat(EtsTag.decode(new byte[32])).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"BAL,BAL", "line_x2,line_x2", "a b,a_x0020_b", "Köln.1,K_x00F6_ln_x002E_1", "_x0020_,_x005F_x0020_"})
    void namesAreEscapedOnlyWhereTheWireNeedsIt(String name, String wire) {
        assertThat(EtsNames.wireName(name)).isEqualTo(wire);
    }

    private static Entity entity(EntityType type, Object... values) {
        return new Entity(type, new EntityId(0, 1), 0, List.of(values));
    }

    private static byte[] hex(String digits) {
        return HexFormat.of().parseHex(digits.replace(" ", ""));
    }
}
