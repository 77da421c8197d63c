/** Files by FTP. */
@NullMarked
package io.sigdock.files.ftp;

import org.jspecify.annotations.NullMarked;
