package io.sigdock.api.files;

import java.util.Map;
import org.osgi.annotation.versioning.ProviderType;

/** What went into an archive. */
@ProviderType
public interface Backup {
    int files();

    long bytes();

    /** Each file or directory that could not be read, with the reason. */
    Map<String, String> unread();
}
