package org.loratwin.connectors.recording;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.event.EventLimits;

/**
 * Finds where each event of a JSON file begins and ends, without parsing it, so that a broken one takes no other with
 * it. Events may stand one a line, in an array, or indented, and a topic may come before each. A list may be inside
 * a {@link JsonWrapper} of any size.
 */
final class JsonFramer {
    private static final int BLOCK_BYTES = 256 << 10;
    private static final int END = -1;
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    /** A file, like a list, holds objects of one sort, so only its first few are asked whether they are wrappers. */
    private static final int OBJECTS_ASKED = 3;

    private final InputStream in;
    private final Deque<JsonBatch> ready = new ArrayDeque<>();
    private byte[] bytes;
    private JsonBatch batch;
    private int limit;
    private int at;
    private boolean ended;
    private long line = 1;
    private int indent;
    private boolean lineStart = true;
    private boolean finished;
    private int objectsToAsk = OBJECTS_ASKED;
    private JsonWrapper wrapper = JsonWrapper.NONE;

    /** The objects and arrays that are open inside the outermost wrapper, which is one of them. */
    private int wrapperDepth;

    private boolean lastItemCut;

    /** Where the current piece of text began. It stays in the block until it passes the size limit. */
    private int start;

    private @Nullable String oversizeExcerpt;

    /** {@code sizeHint} spares a small file a large block. */
    JsonFramer(InputStream in, int sizeHint) throws IOException {
        this.in = in;
        bytes = new byte[Math.min(BLOCK_BYTES, sizeHint + 1)];
        batch = new JsonBatch(bytes);
        limit = in.readNBytes(bytes, 0, bytes.length);
        ended = limit < bytes.length;
    }

    /** Returns the next block with its events, or null at the end. */
    @Nullable
    JsonBatch next() throws IOException {
        while (ready.isEmpty() && !finished) {
            step();
        }
        return ready.poll();
    }

    private void step() throws IOException {
        int next = skipSeparators();
        long firstLine = line;
        oversizeExcerpt = null;
        if (next == END) {
            if (wrapperDepth > 0 && !lastItemCut) {
                batch.reject(line, "the JSON is cut short", "");
            }
            ready.add(batch);
            finished = true;
        } else if (next == '{' && enterWrapper()) {
            at++;
        } else if (next == '{' || skipText()) {
            event(firstLine);
        } else {
            stray(firstLine);
        }
        lineStart = false;
    }

    private boolean enterWrapper() throws IOException {
        if (objectsToAsk == 0) {
            return false;
        }
        objectsToAsk--;
        peekAhead(EventLimits.MAX_BYTES);
        JsonWrapper found = JsonWrapper.of(bytes, at, limit);
        if (found == JsonWrapper.NONE) {
            return false;
        }
        wrapper = wrapperDepth == 0 ? found : wrapper;
        wrapperDepth++;
        objectsToAsk = OBJECTS_ASKED;
        return true;
    }

    /** Passes over one piece of a wrapper's own syntax, keys or values. */
    private void skipInWrapper(int next) throws IOException {
        at++;
        lineStart = false;
        if (next == '"') {
            skipString();
        } else if (next == '[' || next == ']' || next == '}') {
            wrapperDepth += next == '[' ? 1 : -1;
            wrapper = wrapperDepth == 0 ? JsonWrapper.NONE : wrapper;
            objectsToAsk = OBJECTS_ASKED;
        }
    }

    /** Skips what may stand between events, and returns the next byte. */
    private int skipSeparators() throws IOException {
        while (true) {
            start = at;
            int next = peek();
            if (next == '\n') {
                line++;
                indent = 0;
                lineStart = true;
            } else if (next == ' ' || next == '\t') {
                indent += lineStart ? 1 : 0;
            } else if (wrapperDepth > 0 && next != '{' && next != END) {
                skipInWrapper(next);
                continue;
            } else if (next == '[' || next == ']' || next == ',') {
                lineStart = false;
            } else if (next == 0xEF && peekAhead(1) == 0xBB && peekAhead(2) == 0xBF) {
                // Files joined with cat keep their byte-order marks.
                at += 2;
            } else if (next != '\r' && next != 0 && next != 0x1A && next != 0x1E) {
                return next;
            }
            at++;
        }
    }

    /** Skips text up to a brace or the end of its line, and returns whether a brace came. */
    private boolean skipText() throws IOException {
        int next = peek();
        while (next != END && next != '\n' && next != '\r' && next != '{') {
            at++;
            next = peek();
        }
        // A line with a quote before its brace is no topic, but the rest of an event whose start is missing.
        boolean topic = next == '{' && oversizeExcerpt == null && !contains('"');
        while (!topic && next != END && next != '\n' && next != '\r') {
            at++;
            next = peek();
        }
        return topic;
    }

    private boolean contains(char wanted) {
        for (int i = start; i < at; i++) {
            if (bytes[i] == wanted) {
                return true;
            }
        }
        return false;
    }

    private void stray(long firstLine) {
        if (oversizeExcerpt != null) {
            batch.reject(firstLine, EventLimits.TOO_LARGE, oversizeExcerpt);
        } else {
            batch.reject(firstLine, "not a JSON object", EventLimits.excerpt(bytes, start, at));
        }
    }

    private void event(long firstLine) throws IOException {
        int topicBytes = at - start;
        int end = lineStart && wrapperDepth == 0 ? wholeLine() : -1;
        if (end >= 0) {
            at = end;
        } else {
            lastItemCut = !skipObject();
        }
        int from = start + topicBytes;
        if (oversizeExcerpt != null) {
            batch.reject(firstLine, EventLimits.TOO_LARGE, oversizeExcerpt);
            return;
        }
        int to = at;
        while (bytes[to - 1] >= 0 && bytes[to - 1] <= ' ') {
            to--;
        }
        if (to - from > EventLimits.MAX_BYTES) {
            batch.reject(firstLine, EventLimits.TOO_LARGE, EventLimits.excerpt(bytes, from, to));
        } else if (lastItemCut || wrapper.hasItem(bytes, from, to)) {
            batch.add(firstLine, start, from, to);
        }
    }

    /** The fast path: returns the end of this line if it ends in a brace and the next does not continue it, else -1. */
    private int wholeLine() {
        int lineFeed = lineFeed(at);
        if (lineFeed + 1 >= limit || lineFeed - at > EventLimits.MAX_BYTES) {
            return -1;
        }
        int end = bytes[lineFeed - 1] == '\r' ? lineFeed - 1 : lineFeed;
        byte following = bytes[lineFeed + 1];
        return bytes[end - 1] == '}' && (following == '{' || following == bytes[start]) ? end : -1;
    }

    /** Returns the position of the next line feed in the block, or its limit. Eight bytes are tested at a time. */
    private int lineFeed(int from) {
        int i = from;
        for (; i + Long.BYTES <= limit; i += Long.BYTES) {
            long word = (long) LONGS.get(bytes, i) ^ 0x0A0A0A0A0A0A0A0AL;
            long zeros = (word - 0x0101010101010101L) & ~word & 0x8080808080808080L;
            if (zeros != 0) {
                return i + (Long.numberOfTrailingZeros(zeros) >>> 3);
            }
        }
        while (i < limit && bytes[i] != '\n') {
            i++;
        }
        return i;
    }

    /** Moves past the brace that closes this object, or to the line where the next begins if this one was cut, and
     * returns whether it was whole. */
    private boolean skipObject() throws IOException {
        int depth = 0;
        int previous = 0;
        boolean flat = false;
        boolean firstBreak = true;
        for (int next = peek(); next != END; next = peek()) {
            if (next == '\n') {
                int width = 1;
                while (width < 1000 && (peekAhead(width) == ' ' || peekAhead(width) == '\t')) {
                    width++;
                }
                int first = peekAhead(width);
                if (first != '\r' && first != '\n') {
                    boolean outdented = width - 1 <= indent;
                    flat |= firstBreak && outdented && first == '"' && previous == '{';
                    firstBreak = false;
                    boolean cut = flat
                            ? first == '{' && ":[,".indexOf(previous) < 0
                            : outdented && "}]\",".indexOf(first) < 0;
                    if (cut) {
                        return false;
                    }
                }
                line++;
                at += width;
                continue;
            }
            at++;
            if (next == '"') {
                skipString();
            } else if (next == '{') {
                depth++;
            } else if (next == '}' && --depth == 0) {
                return true;
            }
            previous = next > ' ' ? next : previous;
        }
        return false;
    }

    /** Moves past the closing quote, or to the end of the line if there is none. */
    private void skipString() throws IOException {
        for (int next = peek(); next != END && next != '\n'; next = peek()) {
            at++;
            if (next == '"') {
                return;
            }
            if (next == '\\' && peek() != END && peek() != '\n') {
                at++;
            }
        }
    }

    private int peek() throws IOException {
        return at < limit ? bytes[at] & 0xFF : peekAhead(0);
    }

    private int peekAhead(int distance) throws IOException {
        while (at + distance >= limit) {
            if (ended) {
                return END;
            }
            nextBlock();
        }
        return bytes[at + distance] & 0xFF;
    }

    private void nextBlock() throws IOException {
        if (at - start > EventLimits.MAX_BYTES + BLOCK_BYTES) {
            if (oversizeExcerpt == null) {
                oversizeExcerpt = EventLimits.excerpt(bytes, start, at);
            }
            start = at;
        }
        int kept = limit - start;
        byte[] next = new byte[kept + BLOCK_BYTES];
        System.arraycopy(bytes, start, next, 0, kept);
        ready.add(batch);
        bytes = next;
        batch = new JsonBatch(next);
        at -= start;
        start = 0;
        limit = kept + in.readNBytes(bytes, kept, BLOCK_BYTES);
        ended = limit < bytes.length;
    }
}
