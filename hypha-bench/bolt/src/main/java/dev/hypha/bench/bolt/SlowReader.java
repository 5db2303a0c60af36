package dev.hypha.bench.bolt;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Locale;

/**
 * Asks for ten million rows in one PULL and dawdles, so that the socket fills and only the server's care keeps the rows
 * out of its heap. It speaks Bolt itself, since a driver that pulls everything keeps everything.
 */
final class SlowReader {
    private static final long ROWS_AT_SCALE_1 = 10_000_000;
    private static final int ROWS_BETWEEN_PAUSES = 1_000_000;
    private static final Duration PAUSE = Duration.ofSeconds(3);
    private static final int SUCCESS = 0x70;
    private static final int RECORD = 0x71;
    private static final HexFormat HEX = HexFormat.of();

    private SlowReader() {}

    /** The arguments are the port, the scale, and the file for its figures. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        long wanted = (long) (ROWS_AT_SCALE_1 * Double.parseDouble(arguments[1]));
        long rows = 0;
        long bytes = 0;
        long began = System.nanoTime();
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), Integer.parseInt(arguments[0]))) {
            ask(
                    new DataOutputStream(socket.getOutputStream()),
                    "MATCH (f:Person)-[:KNOWS]-(:Person)<-[:WRITTEN_BY]-(m:Message)"
                            + " RETURN f.id, f.firstName, m.text LIMIT " + wanted);
            DataInputStream in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
            in.readInt();
            // HELLO, RUN and PULL each end in a SUCCESS. Every message here fits in one chunk.
            for (int successes = 0; successes < 3; in.readUnsignedShort()) {
                byte[] message = in.readNBytes(in.readUnsignedShort());
                bytes += message.length;
                if (message[1] == SUCCESS) {
                    successes++;
                } else if (message[1] != RECORD) {
                    throw new IOException(new String(message, StandardCharsets.UTF_8));
                } else if (rows++ % ROWS_BETWEEN_PAUSES == 0) {
                    Thread.sleep(PAUSE);
                }
            }
        }
        if (rows != wanted) {
            throw new IOException("Only " + rows + " of " + wanted + " rows arrived");
        }
        Files.writeString(
                Path.of(arguments[2]),
                String.format(
                        Locale.ROOT,
                        "%,d rows, or %,d MB, reached a slow client in %.0f s, from a heap of 256 MB.%n",
                        rows,
                        bytes / 1_000_000,
                        (double) (System.nanoTime() - began) / 1e9));
    }

    private static void ask(DataOutputStream out, String query) throws IOException {
        out.write(HEX.parseHex("6060B017" + "00000005" + "00".repeat(12)));
        byte[] text = query.getBytes(StandardCharsets.UTF_8);
        String hello = "B101A0";
        String run = "B310D0" + HEX.toHexDigits((byte) text.length) + HEX.formatHex(text) + "A0A0";
        String pullAll = "B13FA1816EFF";
        for (String message : new String[] {hello, run, pullAll}) {
            out.writeShort(message.length() / 2);
            out.write(HEX.parseHex(message));
            out.writeShort(0);
        }
    }
}
