/** Integer programs as LP and MPS. */
@NullMarked
package org.bmatching.internal.io.program;

import org.jspecify.annotations.NullMarked;
