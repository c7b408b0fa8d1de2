package org.loratwin.app.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loratwin.twin.BadInputException;
import org.loratwin.twin.control.Policies;
import org.loratwin.twin.field.DecodedValue;
import org.loratwin.twin.field.Field;
import org.loratwin.twin.measurement.PayloadLayout;

/** The expected numbers are those of Python's struct module. */
class FieldKeysTest {
    @TempDir
    Path folder;

    private PayloadLayout layout(String yaml) throws IOException {
        return Layouts.read(Files.writeString(folder.resolve("own.yaml"), yaml));
    }

    private static List<DecodedValue> decode(PayloadLayout layout, String hex) {
        return Field.decode(layout.fields(), HexFormat.of().parseHex(hex));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            type: uint8                                | ff               | 255
            type: int8                                 | ff               | -1
            type: int16, scale: 0.1                    | ff38             | -20
            type: int16, scale: 0.1                    | 0003             | 0.3
            type: int16le, scale: 0.1                  | 38ff             | -20
            type: uint16, byte-order: little           | 0102             | 513
            type: int24                                | 800000           | -8388608
            type: uint32                               | ffffffff         | 4294967295
            type: uint64                               | 8000000000000000 | 9223372036854775808
            type: int64le                              | feffffffffffffff | -2
            type: float32                              | 41ad999a         | 21.7
            type: float32le, scale: 10                 | 9a99ad41         | 217
            type: float64                              | 400921fb54442d18 | 3.141592653589793
            type: uint16, scale: 0.1, offset: -30      | 020b             | 22.3
            type: uint16, mask: 0x3FFF, scale: 0.001   | cbf6             | 3.062
            type: uint8, mask: 0xC0                    | cb               | 3
            type: int16, mask: 0x0FF0                  | 0fe0             | -2
            type: uint8, at: 2                         | 010203           | 3
            type: int16, none: 0x8000                  | 8000             |
            type: int16, none: -32768                  | 8000             |
            type: int16, none: -32768                  | 8001             | -32767
            type: uint16, mask: 0xFFC0, none: [1, 1023] | ffc5            |
            type: float32, none: -999                  | c479c000         |
            type: float32                              | 7fc00000         |
            type: float64, scale: 10                   | 7fefffffffffffff |
            """)
    void readsANumber(String keys, String hex, Double expected) throws IOException {
        assertThat(decode(layout("fields: [{name: x, " + keys + "}]"), hex))
                .containsExactly(new DecodedValue("x", expected, ""));
    }

    @Test
    void fieldsFollowEachOtherAndGiveAPresetItsSize() throws IOException {
        PayloadLayout layout = layout("""
                preset: sequenced
                fields:
                  - {name: flow, type: uint16, unit: l/h}
                  - {name: valve, type: uint8}
                """);

        assertThat(layout.measurementBytes()).isEqualTo(3);
        assertThat(decode(layout, "010007"))
                .containsExactly(new DecodedValue("flow", 256.0, "l/h"), new DecodedValue("valve", 7.0, ""));
    }

    @Test
    void aVendorsPresetBringsItsFields() throws IOException {
        assertThat(decode(layout("preset: adeunis-comfort"), "01b33e"))
                .containsExactly(new DecodedValue("temperature", 43.5, "°C"), new DecodedValue("humidity", 62.0, "%"));
        assertThat(decode(layout("preset: adeunis-temp-2"), "ff9c8000"))
                .extracting(DecodedValue::value)
                .containsExactly(-10.0, null);
    }

    @Test
    void anOpaquePayloadMayEndBeforeAField() throws IOException {
        PayloadLayout layout = layout("preset: opaque\nfields: [{name: a, type: uint8}, {name: b, type: uint8}]");

        assertThat(layout.opaque()).isTrue();
        assertThat(decode(layout, "05")).extracting(DecodedValue::value).containsExactly(5.0, null);
    }

    @Test
    void aSiteWithALayoutOfItsOwnDoesNotInheritFields() throws IOException {
        Policies policies = Configuration.read(Files.writeString(folder.resolve("plant.yaml"), """
                        layout: plain
                        fields: [{name: level, type: uint16}]
                        sites:
                          strict: {target: 0.0001}
                          cellar: {layout: adeunis-temp}
                        """), Map.of())
                .policies();

        PayloadLayout inherited = policies.of("strict", "").frameSettings().layout();
        assertThat(inherited.measurementBytes()).isEqualTo(2);
        assertThat(inherited.fields()).extracting(Field::name).containsExactly("level");
        assertThat(policies.of("cellar", "").frameSettings().layout().fields())
                .extracting(Field::name)
                .containsExactly("temperature");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {name: x, type: int12}                          | fields.type must be int8 to int64
            {name: x}                                       | needs the key 'type'
            {name: x, type: int32}                          | take 4 bytes, but a measurement of 'own' has 2
            {name: time, type: int8}                        | must be none of time, device, name, via
            {name: x, type: int8}, {name: x, type: int8}    | different for each field
            {name: x, type: int8, scale: 0}                 | other than 0
            {name: x, type: int8, mask: 0x05}               | adjacent bits
            {name: x, type: int8, mask: 0x100}              | adjacent bits
            {name: x, type: int8, none: 256}                | fits the field's 8 bits
            {name: x, type: int16le, byte-order: big}       | contradicts
            {name: x, type: int8, scal: 2}                  | did you mean 'scale'
            """)
    void namesAMistake(String fields, String message) {
        assertThatThrownBy(() -> layout("measurement-bytes: 2\nfields: [" + fields + "]"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("line 2", message);
    }
}
