package org.loratwin.topology.codec;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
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
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.platform.commons.support.ReflectionSupport;
import org.loratwin.schemas.ReleasedSchemas;
import org.loratwin.topology.message.UplinkEnvelope;
import org.loratwin.topology.topic.RecordDispatcher;
import org.loratwin.topology.topic.RecordType;
import org.loratwin.topology.topic.Topic;
import org.loratwin.topology.topic.UnusableRecord;
import org.loratwin.twin.Uplinks;

/** What any release has stored must stay readable. CONTRIBUTING.md says how to change a schema. */
class ReleasedFormatsTest {
    private static List<Codec<?>> codecs() {
        return Arrays.stream(Codecs.class.getFields())
                .<Codec<?>>map(field -> (Codec<?>)
                        ReflectionSupport.tryToReadFieldValue(field, null).getOrThrow(IllegalStateException::new))
                .toList();
    }

    private static <V> byte[] rewritten(Codec<V> codec, byte[] bytes) {
        return codec.encode(codec.decode(bytes));
    }

    private static byte[] encoded(Schema schema, Object record) throws IOException {
        ByteBuffer bytes = new BinaryMessageEncoder<>(GenericData.get(), schema).encode(record);
        return Arrays.copyOf(bytes.array(), bytes.limit());
    }

    private static List<Schema> today() {
        return codecs().stream()
                .map(Codec::schema)
                .sorted(Comparator.comparing(Schema::getName))
                .toList();
    }

    static List<Named<Schema>> released() {
        return ReleasedSchemas.all().stream()
                .map(schema -> Named.of(schema.getName(), schema))
                .toList();
    }

    @Test
    void keepsACopyOfTodaysSchemas() throws IOException {
        Path copy = Files.writeString(
                Path.of("target/schemas.jsonl"),
                today().stream().map(SchemaNormalization::toParsingForm).collect(Collectors.joining("\n", "", "\n")));
        assertThat(ReleasedSchemas.all().stream().map(SchemaNormalization::toParsingForm))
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
        byte[] bytes = encoded(old, sample);
        byte[] again = rewritten(
                codecs().stream()
                        .filter(codec -> codec.announces(bytes))
                        .findFirst()
                        .orElseThrow(),
                bytes);
        Samples.assertKept(sample, new BinaryMessageDecoder<>(GenericData.get(), now).decode(again));
    }

    static List<RecordType<?>> publicTypes() {
        return Arrays.stream(Topic.values())
                .filter(Topic::isPublic)
                .flatMap(topic -> RecordType.on(topic).stream())
                .toList();
    }

    @ParameterizedTest
    @MethodSource("publicTypes")
    <V> void writesAPublicTopicSoThatAConsumerOfItsFirstReleaseReadsIt(RecordType<V> type) throws Exception {
        Schema now = type.codec().schema();
        Schema first = ReleasedSchemas.all().stream()
                .filter(old -> old.getName().equals(now.getName()))
                .findFirst()
                .orElse(now);
        V value = type.codec().decode(encoded(now, new Samples().of(now)));
        byte[] whole = type.codec().encode(value);
        Headers headers = new RecordHeaders();
        byte[] bytes = type.encode(value, headers);

        Object read = new BinaryMessageDecoder<>(GenericData.get(), first).decode(bytes);
        assertThat(encoded(first, read)).as("nothing follows the record").isEqualTo(bytes);
        Samples.assertKept(read, new BinaryMessageDecoder<>(GenericData.get(), now).decode(whole));
        assertThat(rewritten(type.codec(), type.wholeValue(bytes, headers))).isEqualTo(whole);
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
        byte[] bytes = Codecs.UPLINK.encode(new UplinkEnvelope(Uplinks.of(1, 0), true, null));
        bytes[at] = damage;
        List<UplinkEnvelope> decoded = new ArrayList<>();
        UnusableRecord unusable = new RecordDispatcher()
                .on(RecordType.UPLINK, decoded::add)
                .dispatch(Topic.UPLINKS, "key", bytes, new RecordHeaders());
        assertThat(decoded).hasSize(unusable == null ? 1 : 0);
    }
}
