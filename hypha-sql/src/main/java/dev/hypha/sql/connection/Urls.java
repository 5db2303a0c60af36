package dev.hypha.sql.connection;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Objects;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Connects by JDBC URL, and keeps the passwords in one out of every message. */
public final class Urls {
    private static final Pattern SECRET =
            Pattern.compile("(?i)(?:password|pwd|secret|token)=([^&]+)|//[^/:@]*:([^?]*)@");

    private Urls() {}

    public static Connection connect(String url, Properties properties) throws SQLException {
        try {
            DriverManager.getDriver(url);
        } catch (SQLException _) {
            throw new SQLException(
                    "No JDBC driver takes the URL " + redact(url, url)
                            + ". Check its spelling, and that the driver is on the class path",
                    "08001");
        }
        try {
            return DriverManager.getConnection(url, properties);
        } catch (SQLException e) {
            // Its causes may quote the URL too.
            throw SECRET.matcher(url).find()
                    ? new SQLException(redact(String.valueOf(e.getMessage()), url), e.getSQLState(), e.getErrorCode())
                    : e;
        }
    }

    /** Some text without the secrets of a URL. */
    public static String redact(String text, String url) {
        String clean = text;
        for (Matcher found = SECRET.matcher(url); found.find(); ) {
            String secret = Objects.requireNonNullElse(found.group(1), found.group(2));
            if (!secret.isEmpty()) {
                clean = clean.replaceAll("(?<=[=:])" + Pattern.quote(secret), "***");
            }
        }
        return clean;
    }
}
