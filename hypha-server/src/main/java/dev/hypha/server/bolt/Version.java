package dev.hypha.server.bolt;

import org.jspecify.annotations.Nullable;

/** A version of Bolt that the server speaks, and what differs from one to the next. */
record Version(int major, int minor) {
    private static final int NEWEST_MINOR = 8;

    /**
     * The newest that a client's proposal covers. Its bytes are: unused, how many earlier minor versions will also do,
     * the minor version and the major one.
     */
    static @Nullable Version within(int proposal) {
        int major = proposal & 0xFF;
        int newest = proposal >> 8 & 0xFF;
        int oldest = Math.max(0, newest - (proposal >> 16 & 0xFF));
        for (int minor = newest; minor >= oldest; minor--) {
            // 5.5 was withdrawn, and drivers that offer it in a range do not speak it.
            if ((major == 4 && minor == 4) || (major == 5 && minor <= NEWEST_MINOR && minor != 5)) {
                return new Version(major, minor);
            }
        }
        return null;
    }

    /** Before 5.0 entities have only numbers, and a zoned time counts local seconds unless the client asks for UTC. */
    boolean isModern() {
        return major == 5;
    }

    boolean hasLogon() {
        return isModern() && minor >= 1;
    }

    boolean hasStatuses() {
        return isModern() && minor >= 6;
    }

    boolean hasGqlErrors() {
        return isModern() && minor >= 7;
    }
}
