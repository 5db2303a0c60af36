package dev.hypha.server.bolt;

import dev.hypha.server.net.Intake;
import dev.hypha.server.session.Failure;
import dev.hypha.server.session.Status;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Reads one message, in the form that {@link Marker} describes. Whatever the bytes, it throws only a {@link Failure}. */
final class PackReader {
    /** Estimates of the heap that values take, with the copy that the database makes of its parameters. */
    private static final int ELEMENT_BYTES = 32;

    private static final int ENTRY_BYTES = 128;
    private static final int OBJECT_BYTES = 96;

    record Message(Request request, List<@Nullable Object> fields) {}

    private final byte[] bytes;
    private final int size;
    private final LongConsumer heap;
    private int position;

    /** The elements of all the lists and maps so far. Lengths that each fit may still lie together, when they nest. */
    private long promised;

    /** {@code heap} is told of each allocation beforehand, and may refuse it. */
    PackReader(byte[] bytes, int size, LongConsumer heap) {
        this.bytes = bytes;
        this.size = size;
        this.heap = heap;
    }

    Message message() {
        int marker = (int) unsigned(1);
        if ((marker & 0xF0) != Marker.STRUCTURE) {
            throw malformed("a message must be a structure");
        }
        Message message = new Message(Request.of((int) unsigned(1), marker & 0xF), list(marker & 0xF, 0));
        if (position != size) {
            throw malformed("more bytes follow its last field");
        }
        return message;
    }

    @Nullable
    Object value(int depth) {
        int marker = (int) unsigned(1);
        int small = marker & 0xF;
        if (marker < Marker.SHORT_STRING || marker >= 0xF0) {
            return Long.valueOf((byte) marker);
        }
        return switch (marker < Marker.NULL ? marker & 0xF0 : marker) {
            case Marker.SHORT_STRING -> string(small);
            case Marker.SHORT_LIST -> list(small, depth);
            case Marker.SHORT_MAP -> map(small, depth);
            case Marker.STRUCTURE -> Structures.read((int) unsigned(1), list(small, depth));
            case Marker.NULL -> null;
            case Marker.FLOAT -> Double.valueOf(Double.longBitsToDouble(unsigned(8)));
            case Marker.FALSE, Marker.TRUE -> Boolean.valueOf(marker == Marker.TRUE);
            case Marker.INTEGER, Marker.INTEGER + 1, Marker.INTEGER + 2, Marker.INTEGER + 3 -> {
                int spare = Long.SIZE - Byte.SIZE * width(marker);
                yield Long.valueOf(unsigned(width(marker)) << spare >> spare);
            }
            case Marker.BYTES, Marker.BYTES + 1, Marker.BYTES + 2 -> byteList(length(marker));
            case Marker.STRING, Marker.STRING + 1, Marker.STRING + 2 -> string(length(marker));
            case Marker.LIST, Marker.LIST + 1, Marker.LIST + 2 -> list(length(marker), depth);
            case Marker.MAP, Marker.MAP + 1, Marker.MAP + 2 -> map(length(marker), depth);
            default -> throw malformed("no value begins with 0x%02X".formatted(marker));
        };
    }

    private static int width(int marker) {
        return 1 << (marker & 3);
    }

    /** Every element takes a byte at least, so a length beyond the end is a lie. */
    private int length(int marker) {
        long length = unsigned(width(marker));
        require(length);
        return (int) length;
    }

    private long unsigned(int width) {
        require(width);
        long number = 0;
        for (int i = 0; i < width; i++) {
            number = number << 8 | (bytes[position++] & 0xFF);
        }
        return number;
    }

    private String string(int length) {
        require(length);
        heap.accept(length + OBJECT_BYTES / 2);
        String text = new String(bytes, position, length, StandardCharsets.UTF_8);
        try {
            if (text.indexOf(0xFFFD) >= 0) {
                StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes, position, length));
            }
        } catch (CharacterCodingException _) {
            throw malformed("a string is not UTF-8");
        }
        position += length;
        return text;
    }

    /** Cypher has no type for bytes, and the Java API takes them as integers too. */
    private List<Long> byteList(int length) {
        heap.accept((long) length * ELEMENT_BYTES / 2 + OBJECT_BYTES);
        List<Long> list = new ArrayList<>(length);
        for (int i = 0; i < length; i++) {
            list.add((long) bytes[position++]);
        }
        return list;
    }

    private List<@Nullable Object> list(int length, int depth) {
        enter(length, ELEMENT_BYTES, depth);
        List<@Nullable Object> list = new ArrayList<>(length);
        for (int i = 0; i < length; i++) {
            list.add(value(depth + 1));
        }
        return list;
    }

    private Map<String, @Nullable Object> map(int length, int depth) {
        enter(length, ENTRY_BYTES, depth);
        Map<String, @Nullable Object> map = LinkedHashMap.newLinkedHashMap(length);
        for (int i = 0; i < length; i++) {
            if (!(value(depth + 1) instanceof String key)) {
                throw malformed("a map's key is not a string");
            }
            map.put(key, value(depth + 1));
        }
        return map;
    }

    private void enter(int length, int bytesEach, int depth) {
        promised += length;
        if (depth > Intake.DEEPEST) {
            throw Status.INVALID_REQUEST.failure("A value nests more than " + Intake.DEEPEST + " deep");
        } else if (promised > size) {
            throw malformed("it ends inside a value");
        }
        heap.accept((long) length * bytesEach + OBJECT_BYTES);
    }

    private void require(long count) {
        if (count > size - position) {
            throw malformed("it ends inside a value");
        }
    }

    private Failure malformed(String reason) {
        return Status.INVALID_FORMAT.failure("The message is malformed at byte " + position + ": " + reason);
    }
}
