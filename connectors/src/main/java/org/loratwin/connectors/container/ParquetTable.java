package org.loratwin.connectors.container;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.table.FrameTable;
import org.loratwin.connectors.table.Row;
import org.loratwin.connectors.table.RowSource;
import org.loratwin.twin.BadInputException;

/** Reads a Parquet file, one row group at a time. */
final class ParquetTable implements RowSource {
    /** What a row counts towards the expansion limit: run-length coding can pack a billion rows into a few bytes. */
    private static final int ROW_BYTES = 16;

    private final ParquetFileReader file;
    private final MessageType schema;
    private final ContainerListener contents;
    private final ParquetCells cells = new ParquetCells();
    private @Nullable RecordReader<Group> group;
    private long leftInGroup;
    private long number;
    private boolean ended;

    private ParquetTable(ParquetFileReader file, ContainerListener contents) {
        this.file = file;
        this.contents = contents;
        schema = file.getFileMetaData().getSchema();
    }

    static void read(Path path, ExpansionLimit limit, ContainerListener contents) throws IOException {
        ParquetFileReader opened;
        try {
            opened = ParquetFileReader.open(
                    new LocalInputFile(path),
                    ParquetReadOptions.builder(new PlainParquetConfiguration())
                            .withCodecFactory(new ParquetCodecs(limit))
                            .build());
        } catch (IOException | RuntimeException e) {
            contents.damaged("the Parquet file is cut short or damaged: the index at its end cannot be read");
            return;
        }
        try (ParquetFileReader file = opened) {
            limit.add((long) ((double) file.getRecordCount() * ROW_BYTES));
            ParquetTable rows = new ParquetTable(file, contents);
            List<String> headings =
                    rows.schema.getFields().stream().map(Type::getName).toList();
            contents.table("", false, (name, settings) -> FrameTable.withHeadings(name, headings, rows, settings));
        }
    }

    @Override
    public @Nullable Row next() {
        try {
            while (leftInGroup == 0 && !ended) {
                nextGroup();
            }
            if (ended) {
                return null;
            }
            leftInGroup--;
            return Row.of(++number, cells.of(requireNonNull(group).read()));
        } catch (BadInputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // The library reports a damaged page with whatever exception its decoder ran into.
            ended = true;
            contents.damaged(UnpackedStream.damage("Parquet file", e));
            return null;
        }
    }

    private void nextGroup() throws IOException {
        group = null;
        PageReadStore pages = file.readNextRowGroup();
        ended = pages == null;
        if (pages != null) {
            leftInGroup = pages.getRowCount();
            group = new ColumnIOFactory(file.getFileMetaData().getCreatedBy())
                    .getColumnIO(schema)
                    .getRecordReader(pages, new GroupRecordConverter(schema));
        }
    }
}
