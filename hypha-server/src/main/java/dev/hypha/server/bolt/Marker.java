package dev.hypha.server.bolt;

/**
 * PackStream's first bytes, and the tags of the structures that are values. Numbers are big-endian.
 *
 * <pre>
 * 00-7F, F0-FF   that integer            C8 C9 CA CB   an integer of 1, 2, 4 or 8 bytes
 * C0 C2 C3       null, false, true       C1            a 64-bit float
 * 8n, D0 D1 D2   a string of n bytes, or of as many as the next 1, 2 or 4 bytes say
 * 9n, D4 D5 D6   a list                  An, D8 D9 DA  a map
 * CC CD CE       bytes                   Bn TAG        a structure of n fields
 * </pre>
 */
final class Marker {
    static final int SHORT_STRING = 0x80;
    static final int SHORT_LIST = 0x90;
    static final int SHORT_MAP = 0xA0;
    static final int STRUCTURE = 0xB0;
    static final int NULL = 0xC0;
    static final int FLOAT = 0xC1;
    static final int FALSE = 0xC2;
    static final int TRUE = 0xC3;
    static final int INTEGER = 0xC8;
    static final int BYTES = 0xCC;
    static final int STRING = 0xD0;
    static final int LIST = 0xD4;
    static final int MAP = 0xD8;

    static final int NODE = 'N';
    static final int RELATIONSHIP = 'R';
    static final int PATH_RELATIONSHIP = 'r';
    static final int PATH = 'P';
    static final int DATE = 'D';
    static final int TIME = 'T';
    static final int LOCAL_TIME = 't';
    static final int LOCAL_DATE_TIME = 'd';
    static final int UTC_WITH_OFFSET = 'I';
    static final int UTC_WITH_ZONE = 'i';
    static final int LOCAL_WITH_OFFSET = 'F';
    static final int LOCAL_WITH_ZONE = 'f';
    static final int DURATION = 'E';
    static final int POINT_2D = 'X';
    static final int POINT_3D = 'Y';

    private Marker() {}
}
