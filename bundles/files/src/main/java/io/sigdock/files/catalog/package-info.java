/** Lists a generator's directories, and checks names and free space. */
@NullMarked
package io.sigdock.files.catalog;

import org.jspecify.annotations.NullMarked;
