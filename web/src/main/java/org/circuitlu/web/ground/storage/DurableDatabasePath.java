package org.circuitlu.web.ground.storage;

import java.io.IOException;
import java.nio.channels.FileChannel;
import org.h2.store.fs.async.FilePathAsync;

/**
 * H2's file access with two changes. Every write reaches the disk before it returns, since H2 does not sync on
 * commit. The channel is asynchronous, since an ordinary one closes, and the database with it, when a thread that uses
 * it is interrupted. Public because H2 instantiates it.
 */
public final class DurableDatabasePath extends FilePathAsync {
    static final String SCHEME = "durable";

    @Override
    public FileChannel open(String mode) throws IOException {
        return super.open("rw".equals(mode) ? "rwd" : mode);
    }

    @Override
    public String getScheme() {
        return SCHEME;
    }
}
