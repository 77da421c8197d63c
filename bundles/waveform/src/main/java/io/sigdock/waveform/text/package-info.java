/** I/Q text, as people, spreadsheets and analysers save it. */
@NullMarked
package io.sigdock.waveform.text;

import org.jspecify.annotations.NullMarked;
