package org.loratwin.connectors.container;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.ArchiveInputStream;
import org.apache.commons.compress.archivers.sevenz.SevenZArchiveEntry;
import org.apache.commons.compress.archivers.sevenz.SevenZFile;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** Reads the files of tar, ZIP and 7z archives as streams. Hidden files are passed over, as in a folder. */
final class Archives {
    private static final Pattern HIDDEN = Pattern.compile("(^|[/\\\\])(\\.[^./\\\\]|__MACOSX/)");

    private Archives() {}

    static void readTar(InputStream bytes, ExpansionLimit limit, ContainerListener contents) throws IOException {
        // Only a sparse file is larger than what the archive stores of it.
        readInOrder("tar archive", new TarArchiveInputStream(bytes), TarArchiveEntry::isSparse, limit, contents);
    }

    static void readZip(Path file, ExpansionLimit limit, ContainerListener contents) throws IOException {
        ZipFile indexed;
        try {
            indexed = ZipFile.builder().setPath(file).get();
        } catch (IOException e) {
            // A download that was cut has no index, but its first files are whole.
            try (ZipArchiveInputStream zip =
                    new ZipArchiveInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
                if (readInOrder("ZIP archive", zip, entry -> true, limit, contents)) {
                    contents.damaged("the ZIP archive is cut short");
                }
            }
            return;
        }
        try (ZipFile zip = indexed) {
            List<ZipArchiveEntry> entries = Collections.list(zip.getEntriesInPhysicalOrder());
            limit.foresee((long)
                    entries.stream().mapToDouble(ZipArchiveEntry::getSize).sum());
            boolean workbook = zip.getEntry("xl/workbook.xml") != null;
            for (ZipArchiveEntry entry : entries) {
                try (UnpackedStream bytes =
                        new UnpackedStream("ZIP archive", () -> zip.getInputStream(entry), limit::add)) {
                    if (workbook) {
                        // The announced sizes may lie, and the workbook's library has no limit of its own.
                        bytes.transferTo(OutputStream.nullOutputStream());
                    } else if (entry.getGeneralPurposeBit().usesEncryption()) {
                        contents.damaged(entry.getName() + " has a password");
                    } else if (wanted(entry) && !entry.isUnixSymlink()) {
                        contents.file(entry.getName(), bytes);
                    }
                }
            }
            if (workbook) {
                Workbook.read(file, zip.getEntry("xl/styles.xml") != null, contents);
            }
        }
    }

    static void readSevenZip(Path file, ExpansionLimit limit, ContainerListener contents) {
        try (SevenZFile archive = SevenZFile.builder()
                .setPath(file)
                .setMaxMemoryLimitKiB(Compression.MEMORY_LIMIT_KIB)
                .get()) {
            for (SevenZArchiveEntry entry = archive.getNextEntry(); entry != null; entry = archive.getNextEntry()) {
                SevenZArchiveEntry current = entry;
                // Files are compressed together, so one that is passed over is unpacked all the same.
                limit.add(entry.getSize());
                if (wanted(entry)) {
                    contents.file(
                            entry.getName(),
                            new UnpackedStream("7z archive", () -> archive.getInputStream(current), count -> {}));
                }
            }
        } catch (IOException e) {
            contents.damaged(UnpackedStream.damage("7z archive", e));
        }
    }

    /** Returns whether the archive was read to its end with no damage. */
    private static <E extends ArchiveEntry> boolean readInOrder(
            String kind,
            ArchiveInputStream<E> archive,
            Predicate<E> expands,
            ExpansionLimit limit,
            ContainerListener contents)
            throws IOException {
        while (true) {
            E entry;
            try {
                entry = archive.getNextEntry();
            } catch (IOException e) {
                contents.damaged(UnpackedStream.damage(kind, e));
                return false;
            }
            if (entry == null) {
                return true;
            }
            InputStream unclosed = new FilterInputStream(archive) {
                @Override
                public void close() {}
            };
            UnpackedStream bytes =
                    new UnpackedStream(kind, () -> unclosed, expands.test(entry) ? limit::add : count -> {});
            if (wanted(entry)) {
                contents.file(entry.getName(), bytes);
            }
            if (bytes.damage() != null) {
                return false;
            }
            // What is left of the file counts towards the limit too.
            bytes.transferTo(OutputStream.nullOutputStream());
        }
    }

    private static boolean wanted(ArchiveEntry entry) {
        return !entry.isDirectory()
                && entry.getSize() != 0
                && entry.getName() != null
                && !HIDDEN.matcher(entry.getName()).find();
    }
}
