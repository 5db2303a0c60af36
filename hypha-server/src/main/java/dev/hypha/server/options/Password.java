package dev.hypha.server.options;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;

/** The server's password. On disk it is one line, {@code pbkdf2-sha256:ROUNDS:SALT:HASH}, in hexadecimal. */
public final class Password {
    private static final int ROUNDS = 600_000;
    private static final Pattern LINE =
            Pattern.compile("pbkdf2-sha256:([1-9]\\d{0,7}):((?:[0-9a-f]{2})+):([0-9a-f]{64})");
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final HexFormat HEX = HexFormat.of();

    private final Predicate<String> test;

    private Password(Predicate<String> test) {
        this.test = test;
    }

    /** One that lives only in this process. */
    public static Password of(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        return new Password(given -> MessageDigest.isEqual(given.getBytes(StandardCharsets.UTF_8), bytes));
    }

    /** Some 99 random bits, without the characters that look alike or that a shell or a URL would change. */
    public static String generate() {
        String alphabet = "abcdefghjkmnpqrstuvwxyz23456789";
        StringBuilder text = new StringBuilder();
        RANDOM.ints(20, 0, alphabet.length()).forEach(index -> text.append(alphabet.charAt(index)));
        return text.toString();
    }

    /** Writes a password's hash to a file that only its owner may read. */
    public static void store(String text, Path file) throws IOException {
        byte[] salt = new byte[16];
        RANDOM.nextBytes(salt);
        String line =
                "pbkdf2-sha256:" + ROUNDS + ":" + HEX.formatHex(salt) + ":" + HEX.formatHex(hash(text, salt, ROUNDS));
        Path partial = Files.createTempFile(file.toAbsolutePath().resolveSibling("."), "password", ".partial");
        try {
            Files.writeString(partial, line + "\n", StandardOpenOption.WRITE, StandardOpenOption.SYNC);
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    /** The password whose hash {@link #store} wrote. */
    public static Password read(Path file) throws IOException {
        Matcher line =
                LINE.matcher(Files.readString(file, StandardCharsets.ISO_8859_1).strip());
        if (!line.matches()) {
            throw new IOException("it does not hold the hash of a password. Delete it to get a new password");
        }
        int rounds = Integer.parseInt(line.group(1));
        byte[] salt = HEX.parseHex(line.group(2));
        byte[] hash = HEX.parseHex(line.group(3));
        return new Password(given -> MessageDigest.isEqual(hash(given, salt, rounds), hash));
    }

    /** Slow, on purpose, for one that was read from a file. */
    public boolean matches(String given) {
        // PBKDF2 pads its key with zeros, and so would take a password with NULs after it for the password itself.
        return given.indexOf('\0') < 0 && test.test(given);
    }

    private static byte[] hash(String text, byte[] salt, int rounds) {
        try {
            return SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256")
                    .generateSecret(new PBEKeySpec(text.toCharArray(), salt, rounds, 256))
                    .getEncoded();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Every JDK has PBKDF2", e);
        }
    }
}
