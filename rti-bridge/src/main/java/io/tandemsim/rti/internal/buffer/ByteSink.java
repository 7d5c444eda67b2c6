package io.tandemsim.rti.internal.buffer;

/** Takes a copy of some bytes into memory. */
public interface ByteSink {
    void append(byte[] source, int offset, int length);
}
