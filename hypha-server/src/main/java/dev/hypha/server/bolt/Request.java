package dev.hypha.server.bolt;

import dev.hypha.server.session.Status;

/** The messages that a client sends, each with its structure's tag and number of fields. */
enum Request {
    HELLO(0x01, 1),
    GOODBYE(0x02, 0),
    RESET(0x0F, 0),
    RUN(0x10, 3),
    BEGIN(0x11, 1),
    COMMIT(0x12, 0),
    ROLLBACK(0x13, 0),
    DISCARD(0x2F, 1),
    PULL(0x3F, 1),
    TELEMETRY(0x54, 1),
    ROUTE(0x66, 3),
    LOGON(0x6A, 1),
    LOGOFF(0x6B, 0);

    private static final Request[] ALL = values();

    final int tag;
    private final int fields;

    Request(int tag, int fields) {
        this.tag = tag;
        this.fields = fields;
    }

    static Request of(int tag, int fields) {
        for (Request request : ALL) {
            if (request.tag == tag && request.fields == fields) {
                return request;
            }
        }
        throw Status.INVALID_FORMAT.failure(
                "Bolt has no message with the tag 0x%02X and %d fields".formatted(tag, fields));
    }
}
