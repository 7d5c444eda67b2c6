package io.tandemsim.cspe.internal.executive;

/** An event that carries an entity, and so can also move between blocks in the B phase. See {@link Executive#move}. */
public abstract class MovableEvent extends Event {
    protected MovableEvent(EventCount count) {
        super(count);
    }

    /** Hands the entity to its next block. */
    protected abstract void completeMove();
}
