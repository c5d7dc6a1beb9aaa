using NanoPanel.Graphics.Shapes;

namespace NanoPanel.Graphics.Rendering
{
    /// <summary>Keeps the picture short and within its share of the budget. It settles drawings where it can, and forgets them where it cannot.</summary>
    internal sealed class Housekeeper
    {
        internal readonly PictureAudit Audit = new();

        /// <summary>For anyone who holds the lock and needs a rectangle for a moment.</summary>
        internal readonly Area Scratch = new();

        // Small shapes that nothing overdraws would pile up, and every new drawing is compared with the whole list.
        // So they settle whenever the list has grown in a few flushes.
        private const int GrowingFlushes = 3;
        private const int SmallShapePixels = 4096;

        // A drawing that is too fine to settle holds up those over it. When they take this much, it is forgotten.
        private const int MostStuckBytes = 14 * 1024;

        // In less than this, a run map would hold less of the picture than the list does.
        private const int SmallestMapBytes = 6 * 1024;

        private const int AuditBytes = 4096;

        private readonly DisplayList _list;
        private readonly Region _unknown;

        private int _count;
        private int _growths;

        // The heap had its headroom when the picture was nearly this large.
        private int _provenBytes = MemoryBudget.HeadroomBytes;

        internal Housekeeper(DisplayList list, Region unknown)
        {
            _list = list;
            _unknown = unknown;
        }

        /// <summary>Runs after each flush, when the panel has the whole picture. It leaves room for the next queue if it can.</summary>
        internal void Tidy(int limitBytes, int queueBytes)
        {
            DisplayList list = _list;
            if (Audit.UnprovenBytes >= AuditBytes && list.TotalBytes >= AuditBytes && !list.Backdrop.TakesAll)
            {
                Audit.Run(list);
            }

            if (list.Count > _count && ++_growths == GrowingFlushes)
            {
                _growths = 0;
                list.MarkShapesDue(SmallShapePixels);
            }

            if (list.HasDue && list.Settle(limitBytes < SmallestMapBytes ? int.MinValue / 2 : limitBytes - limitBytes / 16 - queueBytes) > MostStuckBytes)
            {
                Drawing lowest = list.Bottom!;
                while (!lowest.IsDue)
                {
                    lowest = lowest.Above!;
                }

                Forget(lowest);
                list.HasDue = true;
            }

            _count = list.Count;
            int bytes = list.HeapBytes + list.Backdrop.HeapBytes;
            if (bytes > limitBytes)
            {
                Trim(limitBytes - limitBytes / 8);
            }
            else if (bytes > _provenBytes)
            {
                MemoryBudget.Prove(MemoryBudget.HeadroomBytes);
                _provenBytes = bytes + MemoryBudget.HeadroomBytes / 4;
            }
        }

        /// <summary>Brings the picture down to a size. Without a framebuffer it forgets the oldest drawings, and allocates nothing.</summary>
        internal void Trim(int bytes)
        {
            DisplayList list = _list;
            _provenBytes = bytes < _provenBytes ? bytes : _provenBytes;
            if (list.Backdrop.TakesAll)
            {
                list.SettleAll();
            }

            while (list.TotalBytes > bytes)
            {
                if (list.Backdrop.HeapBytes > list.HeapBytes)
                {
                    list.Backdrop.Forget();
                }
                else if (list.Bottom is Box && list.Backdrop.TryAdd(list.Bottom, 0))
                {
                    list.Remove(list.Bottom);
                }
                else
                {
                    Forget(list.Bottom!);
                }
            }
        }

        private void Forget(Drawing drawing)
        {
            _unknown.Add(drawing);
            _list.Remove(drawing);
        }
    }
}
