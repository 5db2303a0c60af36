package dev.hypha.server.bolt;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hypha.server.Served;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;

/** A client that sends whatever it is told to, which no driver would. */
final class Wire implements AutoCloseable {
    static final Map<String, Object> NONE = Map.of();
    static final Map<String, Object> ALL = Map.of("n", -1);

    private final Socket socket;
    private final DataInputStream in;

    Wire(Served served) throws IOException {
        socket = new Socket(
                InetAddress.getLoopbackAddress(), served.server.boltUri().getPort());
        socket.setSoTimeout(30_000);
        socket.setTcpNoDelay(true);
        in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
    }

    /** Returns the version that the server chose. */
    int propose(int proposal) throws IOException {
        write(ByteBuffer.allocate(20).putInt(0x6060B017).putInt(proposal).array());
        return in.readInt();
    }

    /** With Bolt 4.4. */
    Wire logIn() throws IOException {
        propose(0x0404);
        send(Request.HELLO, Map.of("scheme", "basic", "principal", "neo4j", "credentials", Served.PASSWORD));
        expect("SUCCESS");
        return this;
    }

    void query(String text) throws IOException {
        send(Request.RUN, text, NONE, NONE);
        send(Request.PULL, ALL);
    }

    /** A field that is a {@code byte[]} is sent as it is. */
    void send(Request request, Object... fields) throws IOException {
        write(chunked(message(request, fields)));
    }

    static byte[] message(Request request, Object... fields) {
        ByteArrayOutputStream message = new ByteArrayOutputStream();
        message.write(0xB0 + fields.length);
        message.write(request.tag);
        Arrays.stream(fields).forEach(field -> pack(field, message));
        return message.toByteArray();
    }

    static byte[] chunked(byte[] message) {
        ByteBuffer chunks = ByteBuffer.allocate(message.length + 2 * Math.ceilDiv(message.length, 9999) + 2);
        for (int from = 0; from < message.length; from += 9999) {
            int count = Math.min(9999, message.length - from);
            chunks.putShort((short) count).put(message, from, count);
        }
        return chunks.array();
    }

    private static void pack(Object value, ByteArrayOutputStream out) {
        switch (value) {
            case byte[] raw -> out.writeBytes(raw);
            case Integer small -> out.write(small);
            case Map<?, ?> map -> {
                out.write(0xA0 + map.size());
                map.forEach((key, entry) -> {
                    pack(key, out);
                    pack(entry, out);
                });
            }
            default -> {
                byte[] text = value.toString().getBytes(StandardCharsets.UTF_8);
                out.writeBytes(ByteBuffer.allocate(5)
                        .put((byte) 0xD2)
                        .putInt(text.length)
                        .array());
                out.writeBytes(text);
            }
        }
    }

    static byte[] hex(String digits) {
        return HexFormat.of().parseHex(digits.replace(" ", ""));
    }

    void write(byte[] bytes) throws IOException {
        socket.getOutputStream().write(bytes);
    }

    /** The next message: a RECORD in hexadecimal, and any other with its map. CLOSED if there will be none. */
    String next() throws IOException {
        ByteArrayOutputStream chunks = new ByteArrayOutputStream();
        try {
            for (int length; (length = in.readUnsignedShort()) > 0 || chunks.size() == 0; ) {
                chunks.writeBytes(in.readNBytes(length));
            }
        } catch (EOFException | SocketException _) {
            return "CLOSED";
        }
        byte[] field = Arrays.copyOfRange(chunks.toByteArray(), 2, chunks.size());
        return switch (chunks.toByteArray()[1]) {
            case 0x71 -> "RECORD " + HexFormat.of().withUpperCase().formatHex(field);
            case 0x7E -> "IGNORED";
            case 0x70 -> "SUCCESS " + new PackReader(field, field.length, _ -> {}).value(0);
            default -> "FAILURE " + new PackReader(field, field.length, _ -> {}).value(0);
        };
    }

    /** Each of the next messages holds one of these texts. */
    void expect(String... texts) throws IOException {
        for (String text : texts) {
            assertThat(next()).contains(text);
        }
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
