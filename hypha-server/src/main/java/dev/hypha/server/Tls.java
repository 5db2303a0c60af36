package dev.hypha.server;

import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslProvider;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Reads the server's certificate and key. */
final class Tls {
    private Tls() {}

    /** Null if the options ask for no TLS. */
    static @Nullable SslContext context(ServerOptions options) throws IOException {
        Path certificate = options.tlsCertificate;
        Path key = options.tlsKey;
        if (certificate == null && key == null) {
            return null;
        } else if (certificate == null || key == null) {
            throw new IOException("TLS needs both a certificate and its key");
        }
        for (Path file : new Path[] {certificate, key}) {
            if (!Files.isReadable(file)) {
                throw new IOException("Cannot read " + file + (Files.exists(file) ? "" : ": there is no such file"));
            }
        }
        try {
            return SslContextBuilder.forServer(certificate.toFile(), key.toFile())
                    .sslProvider(SslProvider.JDK)
                    .protocols("TLSv1.3", "TLSv1.2")
                    .build();
        } catch (IllegalArgumentException e) {
            throw new IOException(
                    e.getMessage() + ". Both files must be PEM, and the key unencrypted PKCS #8, as"
                            + " 'openssl pkey -in OLD -out NEW' writes it",
                    e);
        }
    }
}
