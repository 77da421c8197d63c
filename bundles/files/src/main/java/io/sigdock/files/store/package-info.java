/** Plans and carries out file operations, backups and restores. */
@NullMarked
package io.sigdock.files.store;

import org.jspecify.annotations.NullMarked;
