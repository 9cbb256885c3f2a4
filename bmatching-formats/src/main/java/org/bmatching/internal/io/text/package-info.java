/** What all readers and writers share: text, numbers, limits and the collecting of edges. */
@NullMarked
package org.bmatching.internal.io.text;

import org.jspecify.annotations.NullMarked;
