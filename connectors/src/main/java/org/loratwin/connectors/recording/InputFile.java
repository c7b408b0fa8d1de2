package org.loratwin.connectors.recording;

import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import java.util.regex.Pattern;
import org.loratwin.twin.BadInputException;

/**
 * One file of a recording.
 *
 * @param bytes its size, or -1 for a pipe
 * @param named whether the user named it, as opposed to a folder that holds it
 */
record InputFile(Path path, long bytes, boolean named) {
    private static final Path STANDARD_INPUT = Path.of("-");
    private static final Pattern DIGITS = Pattern.compile("\\d{1,19}");

    /** Returns the files that the inputs name, each once, with those of a folder in the natural order of their names. */
    static List<InputFile> list(List<Path> inputs) {
        List<InputFile> files = new ArrayList<>();
        Set<Object> seen = new HashSet<>();
        for (Path input : inputs) {
            try {
                if (input.equals(STANDARD_INPUT)) {
                    if (seen.add(input)) {
                        files.add(new InputFile(input, -1, true));
                    }
                } else if (Files.isDirectory(input)) {
                    files.addAll(walk(input, seen));
                } else {
                    BasicFileAttributes file = Files.readAttributes(input, BasicFileAttributes.class);
                    files.add(new InputFile(input, file.isRegularFile() ? file.size() : -1, true));
                }
            } catch (IOException e) {
                throw unreadable(input.toString(), e);
            }
        }
        return files;
    }

    private static Collection<InputFile> walk(Path folder, Set<Object> seen) throws IOException {
        Map<String, InputFile> found = new TreeMap<>();
        Files.walkFileTree(folder, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path directory, BasicFileAttributes attributes) {
                return !directory.equals(folder) && hidden(directory)
                        ? FileVisitResult.SKIP_SUBTREE
                        : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                if (attributes.isRegularFile()
                        && !hidden(file)
                        && seen.add(Objects.requireNonNullElse(attributes.fileKey(), file))) {
                    String padded = DIGITS.matcher(file.toString())
                            .replaceAll(number -> "0".repeat(19 - number.group().length()) + number.group());
                    found.put(padded + '\0' + file, new InputFile(file, attributes.size(), false));
                }
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException failure) {
                if (failure instanceof FileSystemLoopException) {
                    return FileVisitResult.CONTINUE;
                }
                throw unreadable(file.toString(), failure);
            }
        });
        return found.values();
    }

    private static boolean hidden(Path path) {
        return String.valueOf(path.getFileName()).startsWith(".");
    }

    String name() {
        return path.equals(STANDARD_INPUT) ? "standard input" : path.toString();
    }

    /** Opens the file, and tells the listener of each count of bytes read. */
    InputStream open(LongConsumer listener) throws IOException {
        boolean standard = path.equals(STANDARD_INPUT);
        if (!standard && !Files.isReadable(path)) {
            throw new AccessDeniedException(name());
        }
        // Unlike a channel, this stream also reads named pipes.
        return new FilterInputStream(standard ? System.in : new FileInputStream(path.toFile())) {
            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                int count = in.read(into, offset, length);
                listener.accept(Math.max(0, count));
                return count;
            }

            @Override
            public void close() throws IOException {
                if (!standard) {
                    in.close();
                }
            }
        };
    }

    static BadInputException unreadable(String name, IOException failure) {
        String cause = failure instanceof NoSuchFileException
                ? "no such file or folder"
                : failure instanceof AccessDeniedException ? "permission denied" : failure.getMessage();
        return new BadInputException("cannot read " + name + ": " + cause, failure);
    }
}
