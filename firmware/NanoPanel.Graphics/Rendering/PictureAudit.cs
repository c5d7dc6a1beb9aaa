using System;
using NanoPanel.Graphics.Backdrops;
using NanoPanel.Graphics.Pictures;

namespace NanoPanel.Graphics.Rendering
{
    /// <summary>
    /// Charges the budget for the pictures in RAM that only the canvas keeps alive. A picture is charged from when it is
    /// drawn until a garbage collection shows that the program still holds it.
    /// </summary>
    internal sealed class PictureAudit
    {
        /// <summary>The bytes that have been charged on suspicion since the last audit.</summary>
        internal int UnprovenBytes;

        // No heap without PSRAM is this large. One that takes so much garbage is in no need of an audit.
        private const int MostGarbagePieces = 192;
        private const int GarbagePieceBytes = 1024;

        private object? _round;

        /// <summary>Adds a new drawing's picture to its size.</summary>
        internal void Charge(PlacedPicture picture)
        {
            PictureData data = picture.Data;
            if (data.Owner != null && !data.IsHeldByProgram)
            {
                picture.HeapBytes += data.HeapBytes;
                UnprovenBytes += data.HeapBytes;
            }
        }

        internal void Run(DisplayList list)
        {
            _round = null;
            UnprovenBytes = 0;
            for (Drawing? drawing = list.Top; drawing != null; drawing = drawing.Below)
            {
                list.HeapBytes += Recount(drawing);
            }

            list.Backdrop.Audit(this);
        }

        /// <summary>Corrects a drawing's size, and returns by how much. A picture that shows in several places is charged once.</summary>
        internal int Recount(Drawing? drawing)
        {
            int change = 0;
            if (drawing is Layered layered)
            {
                change = Recount(layered.Over);
            }
            else if (drawing is PlacedPicture { Data: { Owner: WeakReference owner } data })
            {
                _round ??= CollectGarbage();
                data.IsHeldByProgram = owner.IsAlive;
                change = PlacedPicture.OwnBytes + (data.IsHeldByProgram || data.CountedIn == _round ? 0 : data.HeapBytes) - drawing.HeapBytes;
                data.CountedIn = _round;
            }

            if (change != 0)
            {
                drawing!.HeapBytes += change;
            }

            return change;
        }

        // The core library has no GC.Collect, so this makes garbage until a collection comes.
        private static WeakReference CollectGarbage()
        {
            WeakReference witness = Witness();
            try
            {
                for (int i = 0; i < MostGarbagePieces && witness.IsAlive; i++)
                {
                    MemoryBudget.Prove(GarbagePieceBytes);
                }
            }
            catch (OutOfMemoryException)
            {
                // An allocation fails only after a collection.
            }

            return witness;
        }

        private static WeakReference Witness() => new(new object());
    }
}
