"""Force tables of one member, small enough to work by hand, and ways to read them."""

from calculations.methods import get_method
from calculations.tables import forces
from tests.tables.force_tables import schedule_csv

HEAD = (
    "TABLE:  Element Forces - Columns\n"
    "Story,Column,Unique Name,Output Case,Case Type,Step Type,Station,P,V2,V3,T,M2,M3\n"
    ",,,,,,m,kN,kN,kN,kN-m,kN-m,kN-m\n"
)
ULS = (
    "L2,C1,7,ULS,Combination,,0,-1000,100,20,0,40,200\n"
    "L2,C1,7,ULS,Combination,,1.5,-990,100,20,0,10,50\n"
    "L2,C1,7,ULS,Combination,,3,-980,100,20,0,-20,-100\n"
)
ENVELOPE = (
    "L2,C1,7,ENV,Combination,Max,0,150,90,10,0,30,120\n"
    "L2,C1,7,ENV,Combination,Max,3,160,90,10,0,25,170\n"
    "L2,C1,7,ENV,Combination,Min,0,-2000,-110,-5,0,-20,-180\n"
    "L2,C1,7,ENV,Combination,Min,3,-1990,-110,-5,0,-35,-90\n"
)
TUBE = "name,b_mm,h_mm,t_mm,fy_MPa,fc_MPa,fc_kind\n"
YJK = """
 软件名称：盈建科建筑结构设计软件
 Ncm  V-D  V-L  +X-W  X-E  Y-E  TEM
   1  1.35 0.98  --   --   --   --
   9  1.20 0.60  0.28 -1.30 --  --
 *  第 3 层(标准层 2)构件配筋设计及验算  *
 N-C=4 (I=7, J=1000031)(1)B*H(mm)=900*500
 Cover= 25(mm) Cx=1.00 Nfc=2 Nfc_gz=2 Rcc=40.0 Fy=360 Fyv=270
 砼柱 矩形
 λc=1.500
 (  1)N= -2500.0 Mx= 40.0 My= 90.0 Asxt= 900 Asxt0= 0
 (  9)N= -2100.5 Vx= -410.0 Vy= 35.0 Ts= 1.0 Asvx= 210 Asvx0= 0
 (  1)N= -2500.0 Vx= 12.0 Vy= 88.0 Ts= 9.0 Asvy= 210 Asvy0= 0
 N-C=5 (I=8, J=1000032)(2)Dr(mm)=600
 Cover= 25(mm)
 N-B=1 (I=1, J=2)(1)B*H(mm)=300*600
"""


def members(table, key="column", schedule=None, mapping=None, **options):
    method = get_method(key)
    data = table.encode() if isinstance(table, str) else table
    read = forces.read_forces(data, method, mapping, **options)
    text = schedule_csv(key) if schedule is None else schedule.encode()
    rest = forces.read_schedule(text, method) if text else forces.Schedule([])
    return list(forces.join(read, method, rest))


def said(member, *kinds):
    kinds = kinds or ("warnings",)
    owners = [each for each in (member, *member.cases) for kind in kinds if hasattr(each, kind)]
    texts = (text for each in owners for kind in kinds for text in getattr(each, kind, ()))
    return " ".join(str(getattr(text, "message", text)) for text in texts)


def cells(text):
    def value(cell):
        try:
            return float(cell)
        except ValueError:
            return cell

    return [[value(cell) for cell in line.split(",")] for line in text.splitlines()]
