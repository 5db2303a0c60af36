package dev.hypha.server;

import dev.hypha.server.options.ServerOptions;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslProvider;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the server's certificates and key, and checks at once what would otherwise fail each handshake in silence. */
final class Tls {
    private Tls() {}

    /** Null if the options ask for no TLS. */
    static @Nullable SslContext context(ServerOptions options) throws IOException {
        Path certificates = options.tlsCertificate;
        Path key = options.tlsKey;
        if (certificates == null && key == null) {
            return null;
        } else if (certificates == null || key == null) {
            throw new IOException("TLS needs both a certificate and its key");
        }
        List<X509Certificate> chain = chain(certificates);
        return SslContextBuilder.forServer(keyOf(chain.getFirst().getPublicKey(), key), chain)
                .sslProvider(SslProvider.JDK)
                .protocols("TLSv1.3", "TLSv1.2")
                .build();
    }

    private static List<X509Certificate> chain(Path file) throws IOException {
        List<X509Certificate> chain = new ArrayList<>();
        try {
            for (byte[] block : blocks(file, "CERTIFICATE", "certificate in PEM")) {
                chain.add((X509Certificate)
                        CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(block)));
            }
        } catch (CertificateException e) {
            throw new IOException("A certificate in " + file + " is damaged: " + e.getMessage(), e);
        }
        return chain;
    }

    private static PrivateKey keyOf(PublicKey certified, Path file) throws IOException {
        byte[] block = blocks(
                        file, "PRIVATE KEY", "key in unencrypted PKCS #8, as 'openssl pkey -in OLD -out NEW' writes it")
                .getFirst();
        String mismatch = "The key in " + file + " is not that of the first certificate";
        try {
            String kind = certified.getAlgorithm();
            PrivateKey key = KeyFactory.getInstance(kind).generatePrivate(new PKCS8EncodedKeySpec(block));
            Signature trial = Signature.getInstance(
                    kind.equals("RSA") ? "SHA256withRSA" : kind.equals("EC") ? "SHA256withECDSA" : kind);
            trial.initSign(key);
            byte[] signature = trial.sign();
            trial.initVerify(certified);
            if (!trial.verify(signature)) {
                throw new IOException(mismatch);
            }
            return key;
        } catch (GeneralSecurityException e) {
            throw new IOException(mismatch + ": " + e.getMessage(), e);
        }
    }

    /** The blocks with a label in a PEM file, of which there must be one at least. */
    private static List<byte[]> blocks(Path file, String label, String wanted) throws IOException {
        if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
            throw new IOException("Cannot read " + file + (Files.exists(file) ? "" : ": there is no such file"));
        }
        Matcher block = Pattern.compile("-----BEGIN " + label + "-----([^-]+)-----END")
                .matcher(Files.readString(file, StandardCharsets.ISO_8859_1));
        List<byte[]> blocks = new ArrayList<>();
        try {
            while (block.find()) {
                blocks.add(Base64.getMimeDecoder().decode(block.group(1)));
            }
        } catch (IllegalArgumentException e) {
            throw new IOException(file + " is damaged: " + e.getMessage(), e);
        }
        if (blocks.isEmpty()) {
            throw new IOException(file + " holds no " + wanted);
        }
        return blocks;
    }
}
