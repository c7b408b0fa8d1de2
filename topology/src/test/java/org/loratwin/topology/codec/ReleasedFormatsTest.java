package org.loratwin.topology.codec;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.avro.specific.SpecificData;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.loratwin.schemas.SingleObject;
import org.loratwin.topology.message.Undecodable;
import org.loratwin.topology.message.UplinkEnvelope;
import org.loratwin.twin.Uplinks;

/** What any release has stored must stay readable. docs/architecture.md says how to change a schema. */
class ReleasedFormatsTest {
    private static List<Schema> today() {
        return Codec.records().stream()
                .map(SpecificData.get()::getSchema)
                .sorted(Comparator.comparing(Schema::getName))
                .toList();
    }

    static List<Named<Schema>> released() {
        return SingleObject.released().stream()
                .map(schema -> Named.of(schema.getName(), schema))
                .toList();
    }

    @Test
    void keepsACopyOfTodaysSchemas() throws IOException {
        Path copy = Files.writeString(
                Path.of("target/schemas.jsonl"),
                today().stream().map(SchemaNormalization::toParsingForm).collect(Collectors.joining("\n", "", "\n")));
        assertThat(SingleObject.released().stream().map(SchemaNormalization::toParsingForm))
                .withFailMessage(
                        "A schema has changed. Add %s as the next file under released/.", copy.toAbsolutePath())
                .containsAll(Files.readAllLines(copy));
    }

    @ParameterizedTest
    @MethodSource("released")
    void readsASampleWrittenWithEachReleasedSchema(Schema old) throws Exception {
        Schema now = today().stream()
                .filter(schema -> schema.getName().equals(old.getName()))
                .findFirst()
                .orElseThrow();
        assertThat(SchemaCompatibility.checkReaderWriterCompatibility(now, old)
                        .getResult()
                        .getIncompatibilities())
                .isEmpty();

        Object sample = new Samples().of(old);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.write(new byte[] {(byte) 0xC3, 1});
        bytes.write(SchemaNormalization.parsingFingerprint("CRC-64-AVRO", old));
        BinaryEncoder encoder = EncoderFactory.get().directBinaryEncoder(bytes, null);
        new GenericDatumWriter<>(old).write(sample, encoder);

        byte[] again = Codec.encode(Codec.decode(bytes.toByteArray(), Object.class));
        Samples.assertKept(sample, new BinaryMessageDecoder<>(GenericData.get(), now).decode(again));
    }

    @Test
    void documentsEveryField() {
        Set<String> undocumented = new TreeSet<>();
        today().forEach(schema -> findUndocumented(schema, undocumented));
        assertThat(undocumented).isEmpty();
    }

    private static void findUndocumented(Schema schema, Set<String> found) {
        switch (schema.getType()) {
            case UNION -> schema.getTypes().forEach(branch -> findUndocumented(branch, found));
            case ARRAY -> findUndocumented(schema.getElementType(), found);
            case RECORD ->
                schema.getFields().forEach(field -> {
                    if (field.doc() == null) {
                        found.add(schema.getName() + "." + field.name());
                    }
                    findUndocumented(field.schema(), found);
                });
            default -> {}
        }
    }

    @Property(seed = "11", tries = 2000)
    void survivesDamagedBytes(@ForAll @IntRange(max = 60) int at, @ForAll byte damage) {
        byte[] bytes = Codec.encode(new UplinkEnvelope(Uplinks.of(1, 0), true, null));
        bytes[at] = damage;
        assertThat(Codec.decode(bytes)).isInstanceOfAny(UplinkEnvelope.class, Undecodable.class);
    }
}
